import { describe, expect, it } from 'vitest'
import { newRepo } from '../../support/repo.js'
import { loadIn, passing } from '../support.js'

describe("the JetBrains plugin's file", () => {
  const shapes = [{ types: { job: {} }, commonScopes: { api: {} } }, { job: { description: 'A job' } }]

  it.each(shapes)('is read under any name, in shape %#', async (tokens) => {
    const files = { 'etc/tokens.json': tokens }
    for (const config of [
      await loadIn(files, { path: 'etc/tokens.json' }),
      await loadIn({ ...files, '.cc-hooksrc.json': { extends: './etc/tokens.json' } }),
      await loadIn({ ...files, '.cc-hooksrc.json': { tokenFile: 'etc/tokens.json' } }),
    ]) {
      expect(await passing(config, 'job: a', 'fix: a', 'nope: a')).toEqual(['job: a', 'fix: a'])
    }
  })

  it('at tokenFile replaces the one at the top, and stops no commit if it is missing', async () => {
    const config = await loadIn({
      'conventionalcommit.json': shapes[0],
      '.cc-hooksrc.json': { tokenFile: 'gone.json' },
    })
    expect(await passing(config, 'job: a', 'fix: a')).toEqual(['fix: a'])
    expect(config.warnings).toEqual([expect.stringContaining('gone.json: no such file')])
  })
})

it("reads the file that Rona's [[overrides]] names as TOML, whatever its ending", () => {
  const repo = newRepo()
  repo.home.write('.config/rona.toml', `[[overrides]]\npath = "${repo.path}/**"\nconfig = "~/work/.rona.config"\n`)
  repo.home.write('work/.rona.config', '# work\ncommit_types = ["job"]\ntemplate = "{commit_type} - {message}"\n')
  expect([repo.lint('job - a').status, repo.lint('fix - a').status]).toEqual([0, 1])
  expect(repo.lint('job - a', '--config', repo.home.file('work/.rona.config')).status).toBe(0)
})

it("takes lint's format from the config, beneath the flag", () => {
  const repo = newRepo({ config: { format: 'json' } })
  expect(JSON.parse(repo.lint('a').stdout).valid).toBe(false)
  expect(repo.lint('a', '--format', 'junit').stdout).toContain('<testsuite')
})

it("still takes a file with commitlint's keys for commitlint's, whatever it exports beside them", async () => {
  const team = { rules: { 'header-max-length': [2, 'always', 9] }, commonScopes: ['api'], messages: {}, overrides: [] }
  const config = await loadIn({ 'team.json': team }, { path: 'team.json' })
  expect(await passing(config, 'any text', 'fix: too long')).toEqual(['any text'])
})

it("names the user's rona.toml, and gives an example, where that alone asks for Rona's form", () => {
  const repo = newRepo()
  repo.home.write('.config/rona.toml', 'editor = "vim"\n')
  const { output } = repo.lint('feat: x')
  expect(output).toContain('rona.toml')
  expect(repo.lint(/try: (.*)/.exec(output)[1]).status).toBe(0)
})
