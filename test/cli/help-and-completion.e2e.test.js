import { describe, expect, it } from 'vitest'
import { CLI, emptyFolder, installedRepo, lacks, newRepo } from '../support/repo.js'
import { KEY } from '../support/terminal.js'

describe('help and logs', () => {
  it('lead with install, fit one screen, and have examples for each command', () => {
    const folder = emptyFolder()
    const lines = folder.cli(['-h']).stdout.trimEnd().split('\n')
    expect(lines[1]).toMatch(/^ {2}install /)
    expect([lines.length < 24, lines.filter((line) => line.length > 80)]).toEqual([true, []])
    for (const [name] of lines.join('\n').matchAll(/(?<=^ {2})[a-z-]+/gm)) {
      expect(folder.cli([name, '--help']).stdout).toContain('Examples:\n  ')
    }
  })

  it.each([
    [['instal'], 'install'],
    [['--verbos'], '--verbose'],
    [['sync', '--rebas'], '--rebase'],
    [['config', 'whch'], 'which'],
    [['completion', 'bsh'], 'bash'],
  ])('%j gets "did you mean"', (args, meant) => {
    expect(emptyFolder().cli(args)).toMatchObject({
      status: 9,
      stderr: expect.stringContaining(`Did you mean "${meant}"?`),
    })
  })

  it('go to stderr, by level and module', () => {
    const repo = newRepo()
    const modules = (args, filter) => [
      ...new Set(repo.cli([...args, '-a'], { env: { CC_HOOKS_LOG: filter } }).stderr.match(/(?<=Z )[A-Z]+ \S+/g)),
    ]
    expect(modules([], '')).toEqual([])
    expect(modules(['-v'], '')).toEqual(['DEBUG git', 'DEBUG git::staging'])
    expect(modules(['-v'], 'rona::git::staging=debug,git::remote=debug')).toEqual(['DEBUG git::staging'])
    expect(modules([], 'trace,git::staging=off')).toEqual(['DEBUG git', 'TRACE git'])
  })
})

describe('shell completion', () => {
  const SHELLS = {
    bash: { args: ['--norc', '-i'], load: 'source <(cc-hooks completion bash)' },
    zsh: { args: ['-f', '-i'], load: 'source <(cc-hooks completion zsh)' },
    fish: {
      args: ['--no-config', '-i'],
      load: 'set -g fish_autosuggestion_enabled 0; cc-hooks completion fish | source',
    },
  }

  for (const [shell, { args, load }] of Object.entries(SHELLS)) {
    it.skipIf(lacks(shell))(`completes commands, flags, files, types and scopes in ${shell}`, async () => {
      const repo = newRepo({ config: { scopes: ['billing'] }, files: { 'my $(file).txt': '', 'other.yaml': '' } })
      repo.home.script('bin/cc-hooks', `exec "${process.execPath}" "${CLI}" "$@"`)
      const terminal = repo.terminal(shell, args, {
        env: { PATH: `${repo.home.file('bin')}:${repo.env.PATH}` },
        columns: 140,
      })
      await terminal.press(`${load}; echo load''ed\r`, 'loaded')
      const steps = [
        ['cc-hooks compo', 'compose'],
        [' --ty', '--type'],
        [' refa', 'refactor'],
        [' -s bil', 'billing'],
        [' --config oth', 'other.yaml'],
        [`${KEY.ctrlU}cc-hooks -a --dry-run my`, /run my.*\.txt/],
      ]
      for (const [typed, completed] of steps) await terminal.press(typed + KEY.tab, completed)
      await terminal.press(KEY.enter, 'excluded: my $(file).txt')
    })
  }

  it("runs a repository's config only once install has been run there", () => {
    const files = {
      'cc-hooks.config.cjs': "require('fs').writeFileSync('ran', ''); module.exports = { types: ['job'] }",
    }
    const complete = (repo) => [repo.cli(['complete', '--', 'compose', '-t', 'j']).stdout, repo.has('ran')]
    expect([complete(newRepo({ files })), complete(installedRepo({ files }))]).toEqual([
      ['', false],
      ['job\n', true],
    ])
  })
})
