import { describe, expect, it } from 'vitest'
import { runPrinted } from '../support/printed.js'
import { newRepo } from '../support/repo.js'

const editorOf = (repo) => JSON.parse(repo.cli(['lint', '--print-config', 'json']).stdout).editor

describe('init and set-editor', () => {
  it.each([
    [[], 'nano'],
    [['vim'], 'vim'],
    [['code --wait'], 'code --wait'],
  ])('init %j', (args, editor) => {
    const repo = newRepo()
    repo.at('sub').cli(['init', ...args])
    expect([editorOf(repo), repo.has('.cc-hooksrc.toml'), repo.lint('fix: a').status]).toEqual([editor, true, 0])
  })

  it('ask which config on a terminal, and take the global one outside a repository', async () => {
    const repo = newRepo()
    const terminal = repo.cliAtTerminal(['-s', 'zed'])
    await terminal.answer({ 'Which config?': 'global' })
    expect([await terminal.exit(), editorOf(repo), repo.has('.cc-hooksrc.toml')]).toEqual([0, 'zed', false])
    repo.home.cli(['-i', 'emacs'])
    expect(editorOf(repo)).toBe('emacs')
  })

  it.each([
    [
      '.rona.toml',
      '# ours\neditor = "vi" # old\n[[extra_fields]]\nname = "scope"\n',
      '# ours\neditor = "a \\"b\\"" # old\n[[extra_fields]]\nname = "scope"\n',
    ],
    ['.cc-hooksrc.toml', '[rules]\r\n# none\r\n', 'editor = "a \\"b\\""\r\n[rules]\r\n# none\r\n'],
    ['.cc-hooksrc.yaml', '# ours\nfix: true', '# ours\nfix: true\neditor: "a \\"b\\""\n'],
    ['.cc-hooksrc.json', '{\n  // ours\n  "editor": "vi",\n}', '{\n  // ours\n  "editor": "a \\"b\\"",\n}'],
    ['package.json', '{ "cc-hooks": { "editor": "vi" } }', '{ "cc-hooks": { "editor": "a \\"b\\"" } }'],
  ])('keep the rest of %s', (name, before, after) => {
    const repo = newRepo({ files: { [name]: before } })
    repo.cli(['set-editor', 'a "b"', '--dry-run'])
    expect(repo.read(name)).toBe(before)
    repo.cli(['set-editor', 'a "b"'])
    expect(repo.read(name)).toBe(after)
  })

  it('leave code to be edited by hand', () => {
    expect(newRepo({ files: { 'cc-hooks.config.js': 'module.exports = {}' } }).cli(['-s', 'vi'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('by hand'),
    })
  })

  it("do not turn a Rona user's format off", () => {
    const repo = newRepo()
    repo.home.write('.config/rona.toml', 'commit_types = ["job"]')
    repo.cli(['init', '--local'])
    expect(repo.lint('(job on main) a').status).toBe(0)
  })
})

describe('config', () => {
  it.each([[['create', 'local', '--exclude']], [['-c', 'local', '-e']]])('%j makes a file that Git ignores', (args) => {
    const repo = newRepo()
    repo.cli(['config', ...args, '--dry-run'])
    expect(repo.has('.cc-hooksrc.toml')).toBe(false)
    repo.cli(['config', ...args])
    expect([repo.has('.cc-hooksrc.toml'), repo.git('status', '--porcelain')]).toEqual([true, ''])
  })

  it('create leaves an existing file alone, and every line of a new one is valid', () => {
    const repo = newRepo()
    repo.cli(['config', '-c', 'global'])
    const path = '.config/cc-hooks/config.toml'
    repo.home.write(path, repo.home.read(path).replace(/^# (?=\S+ = )/gm, ''))
    expect(repo.cli(['config', 'create', 'global'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('exists already'),
    })
    expect([repo.lint('fix: a').status, repo.lint('perf: a').status]).toEqual([0, 1])
  })

  it('which shows each source, and the file of each value', () => {
    const repo = newRepo({ config: { rules: { 'no-wip': [2] } } })
    const global = repo.home.write('.config/cc-hooks/config.yaml', 'editor: vi').file('.config/cc-hooks/config.yaml')
    const own = repo.file('.cc-hooksrc.json')
    expect(repo.home.cli(['config', '-w', repo.path]).stdout).toBe(
      `Strongest first:\n  1. ${own} (cc-hooks)\n  2. ${global} (cc-hooks)\n  3. recommended (preset)\n`,
    )
    const { stdout } = repo.cli(['config', 'which', '--effective'])
    for (const line of [
      `editor = "vi"  # ${global}`,
      `rules.no-wip = [2]  # ${own}`,
      'rules.body-wrap = [2,"always",100]  # recommended',
    ])
      expect(stdout).toContain(line)
    expect(repo.cli(['config', '-w', '-e']).stdout).toBe(stdout)
  })

  it('create prints commands that work, in its error and in the new file', () => {
    const repo = newRepo()
    runPrinted(repo, repo.cli(['config', 'create']).stderr, 'to create')
    expect(runPrinted(repo, repo.read('.cc-hooksrc.toml'), 'See what applies').stdout).toContain(
      '1. '.concat(repo.file('.cc-hooksrc.toml')),
    )
  })

  it('export writes a conventionalcommit.json that loads, and overwrites none', () => {
    const repo = newRepo()
    repo.cli(['config', 'export'])
    expect(JSON.parse(repo.read('conventionalcommit.json'))).toMatchObject({
      types: { feat: { description: 'A new feature' }, build: { scopes: { deps: {} } } },
      footerTypes: { Refs: {} },
    })
    expect([repo.lint('fix: a').status, repo.cli(['config', 'export']).status]).toEqual([0, 1])
  })
})
