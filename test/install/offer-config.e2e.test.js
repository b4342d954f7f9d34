import { describe, expect, it } from 'vitest'
import { runPrinted } from '../support/printed.js'
import { newRepo } from '../support/repo.js'
import { REST } from '../support/terminal.js'

const CONFIG = '.cc-hooksrc.yaml'
const COG = { 'cog.toml': '[commit_types]\nhotfix = { bump_patch = true }\n' }

describe('install --learn', () => {
  it('writes the config and installs, once, and not in a dry run', () => {
    const repo = newRepo({ files: COG })
    expect(repo.cli(['install', '--learn', '--dry-run']).stdout).toMatch(/hotfix.*# cog\.toml: commit_types/)
    expect(repo.has(CONFIG)).toBe(false)
    expect(repo.cli(['install', '--learn']).stdout).toContain('Ready')
    expect([repo.commit('hotfix: Stop it').status, repo.commit('job: a').status]).toEqual([0, 1])

    const { status, stdout } = repo.write(CONFIG, 'types: [job]\n').cli(['install', '--learn'])
    expect([status, repo.read(CONFIG), stdout]).toEqual([0, 'types: [job]\n', expect.not.stringContaining('cog.toml')])
    expect(runPrinted(repo, stdout, 'To compare').stdout).toContain('hotfix')
  })

  it("puts the config beside a package in a subfolder, and reads the files at the repository's top", () => {
    const repo = newRepo({ files: { ...COG, 'web/package.json': {} } })
    repo.at('web').cli(['install', '--learn'])
    expect([repo.has(`web/${CONFIG}`), repo.commit('hotfix: a').status]).toEqual([true, 0])
  })

  it('makes the prompt ask for the body and the sign-off that gitlint wants, each in its place', async () => {
    const repo = newRepo({ files: { '.gitlint': '[general]\ncontrib=CT1,CC1\n' } })
    repo.cli(['install', '--learn'])
    const terminal = await repo.prompt()
    const [body, footer] = ['It read past the end of the list.', 'Signed-off-by: Dev <dev@example.com>']
    await terminal.answer({
      Type: 'fix',
      Scope: '',
      Subject: 'stop the crash',
      ...REST,
      Body: `${body}\r\r`,
      Footers: `${footer}\r`,
    })
    expect([await terminal.exit(), repo.lastMessage()]).toEqual([0, `fix: stop the crash\n\n${body}\n\n${footer}`])
  })

  it('says so, in the config and above "Ready", if the history teaches no rule', () => {
    const repo = newRepo().history('Add it', 'Drop it', 'Fix it', 'tidy up')
    expect(repo.cli(['install', '--learn']).stdout).toMatch(/⚠ .*"did things" passes\.\n\nReady/)
    expect([repo.read(CONFIG).includes('"did things" passes'), repo.commit('did things').status]).toEqual([true, 0])
  })

  it('names a file that cannot be read, which stops neither it nor a commit', () => {
    const repo = newRepo({ files: { 'cog.toml': 'scopes = [' } })
    const { status, stderr } = repo.cli(['install', '--learn'])
    expect([status, stderr]).toEqual([0, expect.stringMatching(/cog\.toml: not valid TOML.*line 1/)])
    expect(repo.commit('fix: a').status).toBe(0)
  })
})

describe('install with no config', () => {
  it.each([
    ['', 0],
    ['no', 1],
  ])('shows the config at a terminal, and obeys the answer %j', async (answer, verdict) => {
    const repo = newRepo({ files: COG })
    const terminal = repo.cliAtTerminal(['install'])
    await terminal.see('cog.toml: commit_types')
    await terminal.answer({ 'Save it as': answer })
    expect([await terminal.exit(), repo.has(CONFIG), repo.commit('hotfix: a').status]).toEqual([0, !verdict, verdict])
  })

  it.each([
    [[], { npm_lifecycle_event: 'prepare' }],
    [['--no-learn'], {}],
  ])('asks nothing at a terminal with %j %j, and names the file', async (args, env) => {
    const repo = newRepo({ files: COG })
    const terminal = repo.cliAtTerminal(['install', ...args], { env })
    await terminal.see('cog.toml')
    expect([await terminal.exit(), repo.has(CONFIG)]).toEqual([0, false])
  })

  it('off a terminal names the file and a command that works, as doctor does', () => {
    const repo = newRepo({ files: COG })
    const { stdout } = repo.cli(['install'])
    expect([repo.has(CONFIG), stdout]).toEqual([false, expect.stringContaining('cog.toml')])
    expect(repo.cli(['doctor']).stdout).toMatch(/cog\.toml.*install --learn/)
    runPrinted(repo, stdout, 'For a config')
    expect([repo.commit('hotfix: a').status, repo.cli(['doctor']).stdout.includes('cog.toml')]).toEqual([0, false])
  })

  it('points to --learn where the default rejects more than one commit in twenty, and no config is chosen', () => {
    const repo = newRepo().history('junk', ...Array(19).fill('fix: a'))
    const install = () => repo.cli(['install', '--dry-run']).stdout
    expect(install()).not.toContain('learn')
    repo.history('junk')
    expect(install()).toMatch(/reject 2 of the last 21 .*install --learn/)
    repo.write('.cc-hooksrc.json', { editor: 'vi' })
    expect(install()).toMatch(/reject 2 of the last 21 .*config learn/)
    repo.write('.cc-hooksrc.json', { types: ['fix'] })
    expect(install()).not.toContain('learn')
  })
})
