import { cpSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { CHECKOUT, newRepo } from '../support/repo.js'

/** Copies the built package to a folder, as an install does, and returns its command. */
function installAt(folder) {
  for (const part of ['bin', 'dist', 'sh', 'package.json']) {
    cpSync(join(CHECKOUT, part), folder.file(part), { recursive: true })
  }
  return folder.file('bin/cc-hooks.cjs')
}

/** Makes a mistake, and then pastes the advice into a shell. */
function followAdvice(folder, program, env) {
  const { stderr } = folder.run(process.execPath, [program, 'lint', '--nonsense'], { env })
  const command = /See: (.*)/.exec(stderr)[1]
  return [command, folder.run('sh', ['-c', command]).stdout]
}

describe('a command that we tell the user to run', () => {
  const HELP = expect.stringContaining('Usage: cc-hooks lint')

  it("goes through npx for a project's dependency, also from a subfolder", () => {
    const repo = newRepo({ files: { 'package.json': {} } })
    const program = installAt(repo.at('node_modules/cc-hooks'))
    symlinkSync(program, repo.at('node_modules/.bin').file('cc-hooks'))
    expect(followAdvice(repo.at('src'), program)).toEqual(['npx --no cc-hooks help lint', HELP])
  })

  it('has the "--" that npx needs before a short command, in the help and after npx has taken the flag', () => {
    const repo = newRepo({ files: { 'package.json': {} } })
    symlinkSync(installAt(repo.at('node_modules/cc-hooks')), repo.at('node_modules/.bin').file('cc-hooks'))
    const run = (command) => repo.run('sh', ['-c', command])
    const [, program] = /In place of "cc-hooks", type: (.*)/.exec(run('npx --no cc-hooks help list-status').stdout)
    expect(run(`${program} -l`).stdout).toContain('package.json')
    expect(run('npx --no cc-hooks -l').stderr).toContain(`unless you add "--": ${program} `)
  })

  it('is the bare name for a global install', () => {
    const repo = newRepo()
    const program = installAt(repo.home.at('lib/node_modules/cc-hooks'))
    symlinkSync(program, repo.home.at('bin').file('cc-hooks'))
    repo.env.PATH += `:${repo.home.file('bin')}`
    expect(followAdvice(repo, program)).toEqual(['cc-hooks help lint', HELP])
  })

  it('names the file where only one run of npx had it on PATH', () => {
    const repo = newRepo()
    const cache = repo.home.at("Dev's cache/node_modules")
    const program = installAt(cache.at('cc-hooks'))
    symlinkSync(program, cache.at('.bin').file('cc-hooks'))
    const env = { PATH: `${cache.file('.bin')}:${repo.env.PATH}` }
    expect(followAdvice(repo, program, env)).toEqual([expect.stringMatching(/^node '.*' help lint$/), HELP])
  })
})
