import { XMLParser, XMLValidator } from 'fast-xml-parser'
import { describe, expect, it } from 'vitest'
import { runPrinted } from '../support/printed.js'
import { CLI, emptyFolder, newRepo } from '../support/repo.js'

const report = (repo, ...args) => JSON.parse(repo.cli(['lint', '--format', 'json', ...args]).stdout)
const inputs = (repo, ...args) => report(repo, ...args).results.map(({ input }) => input)

describe('one message', () => {
  it("has commitlint's exit codes", () => {
    const repo = emptyFolder()
    const runs = [['fix: a'], ['junk'], ['fix(a b): c'], ['fix(a b): c', '--strict'], ['junk', '-s'], ['']]
    expect(runs.map((run) => repo.lint(...run).status)).toEqual([0, 1, 0, 2, 3, 1])
  })

  it('is reported as JSON', () => {
    const error = {
      name: 'subject-full-stop',
      level: 2,
      message: 'the subject must not end with "."',
      line: 1,
      column: 7,
    }
    expect(JSON.parse(emptyFolder().lint('fix: a.\n', '-o', 'json').stdout)).toEqual({
      results: [{ commit: null, input: 'fix: a.', valid: false, errors: [error], warnings: [] }],
      valid: false,
      errorCount: 1,
      warningCount: 0,
    })
  })

  it('points past wide characters, and into a long line', () => {
    expect(emptyFolder().lint('fix: 修复.').stdout).toContain('✖ fix: 修复.\n           ^ ')
    expect(emptyFolder().lint(`fix: ${'a'.repeat(5000)}`).stdout.length).toBeLessThan(400)
  })

  it('is quiet, verbose or coloured on request', () => {
    const repo = emptyFolder()
    expect([repo.lint('junk', '-q').output, repo.lint('fix: a', '-V').output]).toEqual(['', '✔ fix: a\n'])
    expect([repo.lint('junk', '--color').stdout.includes('\x1b['), repo.lint('junk').stdout.includes('\x1b[')]).toEqual(
      [true, false],
    )
  })

  it("takes commitlint's other spellings of flags", () => {
    expect(emptyFolder().lint('junk', '--quiet', 'false', '--no-edit', '--helpUrl', 'URL').stdout).toMatch(
      /✖ junk.*help: URL/s,
    )
  })

  it('is read from a file, named in each of the ways', () => {
    const repo = newRepo({
      files: {
        'sub/x': '',
        message: '# hint\njunk\n',
        empty: '# only\n',
        'flags.json': { edit: 'message', helpUrl: 'URL' },
      },
    }).history('fix: a')
    expect([inputs(repo, '--edit'), inputs(repo.at('sub'), '-e', 'message'), inputs(repo, '-e', 'empty')]).toEqual([
      ['fix: a'],
      ['junk'],
      [],
    ])
    expect(repo.cli(['lint', '-E', 'FILE'], { env: { FILE: 'message' } }).status).toBe(1)
    expect(repo.cli(['lint', '--options', 'flags.json']).stdout).toContain('help: URL')
  })

  it('is mended onto stdout, or in its file with the comments and the diff kept', () => {
    const tail = '\n# hint\n# ------------------------ >8 ------------------------\n+A diff.\n'
    const repo = newRepo({ files: { message: `Fix:Stop it.\n${tail}` } })
    expect(repo.lint('Feta:Stop it.', '--fix')).toMatchObject({
      status: 1,
      stdout: 'feta: stop it\n',
      stderr: expect.stringContaining('Did you mean "feat"'),
    })
    expect(repo.cli(['lint', '--edit', 'message', '--fix', '--dry-run']).stdout).toBe('fix: stop it\n')
    expect(repo.read('message')).toMatch(/^Fix:/)
    expect([repo.cli(['lint', '--edit', 'message', '--fix']).status, repo.read('message')]).toEqual([
      0,
      `fix: stop it\n${tail}`,
    ])
  })

  it('is read as Git reads it: without trailing spaces, and with a stray byte as Latin-1', () => {
    const { stdout, stderr } = emptyFolder().cli(['parse'], {
      input: Buffer.concat([Buffer.from('fix: é '), Buffer.from([0xe8, 0x20, 0x0a])]),
    })
    expect([JSON.parse(stdout).subject, stderr]).toEqual(['é è', expect.stringContaining('not valid UTF-8')])
  })

  it('is parsed', () => {
    const parsed = {
      type: 'feat',
      scope: 'api',
      breaking: true,
      subject: 'drop v1',
      body: null,
      footers: [{ token: 'Refs', value: '#1' }],
      references: ['#1'],
    }
    expect(JSON.parse(emptyFolder().cli(['parse'], { input: 'feat(api)!: drop v1\n\nRefs #1\n' }).stdout)).toEqual(
      parsed,
    )
    expect(emptyFolder().cli(['parse'], { input: 'junk' })).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('missing a type'),
    })
  })

  it.each([
    [['--form', 'x'], 'Did you mean "--from"'],
    [['--format', 'jsno'], 'Did you mean "json"'],
    [['--from'], '--from needs a value'],
    [['--last', '--from', 'a'], 'cannot be combined'],
    [['--cwd', 'nowhere'], 'is not a folder'],
    [['--config', 'nowhere.json'], 'no such file'],
    [['--edit', 'nowhere'], 'no such file'],
    [['--last'], 'not in a Git repository'],
    [['stray'], 'unexpected argument'],
  ])('%j cannot run', (args, error) =>
    expect(emptyFolder().lint('fix: a', ...args)).toMatchObject({ status: 9, stderr: expect.stringContaining(error) }),
  )

  it('prints the merged config', () => {
    expect(JSON.parse(emptyFolder().cli(['lint', '--print-config', 'json']).stdout).rules['header-max-length']).toEqual(
      [2, 'always', 100],
    )
  })
})

describe('a range', () => {
  it('is checked newest first, with the commit on each finding', () => {
    const repo = newRepo().history('fix: root', 'junk', 'fix: a\n\n# kept')
    const { status, stdout } = repo.cli(['lint', '--from', 'HEAD~2'])
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(
        new RegExp(`^${repo.git('rev-parse', '--short=10', 'HEAD~1')}\n✖ junk.*1 of 2 commits rejected`, 's'),
      ),
    ])
    expect(inputs(repo, '--to', 'HEAD')).toEqual(['fix: a\n\n# kept', 'junk', 'fix: root'])
    expect(report(repo, '--last').results[0].commit).toBe(repo.git('rev-parse', 'HEAD'))
  })

  it('is narrowed by a tag, a path or arguments for git log', () => {
    const repo = newRepo().history('fix: root')
    expect(inputs(repo, '--from-last-tag')).toEqual([])
    repo.git('tag', 'v1')
    repo.stage('api/a').history('fix: api').stage('web/a').history('fix: web')
    expect(inputs(repo, '--from-last-tag')).toEqual(['fix: web', 'fix: api'])
    expect(inputs(repo, '--path', 'api')).toEqual(['fix: api'])
    expect(inputs(repo, '--to', 'HEAD', '--git-log-args', '--skip 1 -n 1 --stat')).toEqual(['fix: api'])
  })

  it('holds empty and huge messages, and is read in a bare repository', () => {
    const repo = newRepo()
      .history('fix: root')
      .write('big', `fix: a\n\n${'word\n'.repeat(220_000)}`)
    repo.git('commit', '--allow-empty', '--allow-empty-message', '-m', '')
    repo.git('commit', '--allow-empty', '-F', 'big')
    repo.history('fix: 修复').git('clone', '-q', '--bare', '.', '../bare.git')
    const { results } = report(repo, '--cwd', '../bare.git', '--to', 'main')
    expect(results.map(({ errors }) => errors[0]?.name)).toEqual([
      undefined,
      'message-size',
      'header-format',
      undefined,
    ])
  })

  it.each([
    ['0'.repeat(40), 'an all-zero id'],
    ['1'.repeat(40), 'unknown revision'],
    ['HEAD~1', 'Use --to HEAD alone'],
    ['--all', 'unknown revision'],
  ])('from %s cannot run', (from, error) => {
    expect(newRepo().history('junk').cli(['lint', '--from', from])).toMatchObject({
      status: 9,
      stderr: expect.stringContaining(error),
    })
  })

  it('never passes for lack of history in a shallow clone', () => {
    const repo = newRepo().history('fix: root', 'fix: base')
    repo.git('checkout', '-q', '-b', 'topic')
    repo
      .history('junk', 'fix: ok')
      .git('clone', '-q', '--depth', '1', '--no-single-branch', `file://${repo.path}`, '../clone')
    const clone = repo.at('../clone')
    for (const args of [['--from', 'origin/main'], ['--to', 'HEAD'], ['--from', 'HEAD~2'], ['--from-last-tag']]) {
      expect(clone.cli(['lint', ...args])).toMatchObject({
        status: 9,
        stderr: expect.stringMatching(/history is incomplete.*--unshallow/),
      })
    }
    expect(clone.cli(['lint', '--last']).status).toBe(0)
    clone.git('fetch', '-q', '--depth', '3')
    expect(clone.cli(['lint', '--from', 'origin/main']).status).toBe(1)
    clone.git('fetch', '-q', '--depth', '1')
    runPrinted(clone, clone.cli(['lint', '--to', 'HEAD']).stderr, 'Fetch the rest with:')
    expect(inputs(clone, '--to', 'HEAD')).toHaveLength(4)
  })

  it('keeps a hostile message as text in every format', () => {
    const header = '::error::x%0A <b a="1">&]]> \x1b[2J'
    const repo = newRepo({ config: { rules: { 'no-control-characters': [0] } } })
    repo.history('fix: fine', `${header}\n\n::stop-commands::x`)
    const output = (format) => repo.cli(['lint', '--to', 'HEAD', '--format', format]).stdout
    expect(output('github')).toMatch(
      /^::error title=header-format in \w{10}::[^\n]*%0A::error::x%250A [^\n]*\\x1b\[2J\n$/,
    )
    expect(JSON.parse(output('json')).results[0].input).toContain(header)
    expect(XMLValidator.validate(output('junit'))).toBe(true)
    const { testsuite } = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '', htmlEntities: true }).parse(
      output('junit'),
    ).testsuites
    expect(testsuite).toMatchObject({
      tests: '2',
      failures: '1',
      testcase: [{ name: header.replace('\x1b', '\\x1b') }, { name: 'fix: fine' }],
    })
  })

  it('keeps its exit code when the reader stops early', () => {
    const repo = newRepo().history('junk')
    expect(repo.run('bash', ['-c', `node "${CLI}" lint --last | true; echo "\${PIPESTATUS[0]}"`]).output).toBe('1\n')
  })

  it('shows progress on a terminal when it is slow', async () => {
    const slow =
      'module.exports = { rules: { slow: [2, "always"] }, customRules: { slow: () => new Promise((done) => setTimeout(done, 1100, [])) } }'
    const terminal = newRepo({ files: { 'cc-hooks.config.cjs': slow } })
      .history('fix: a')
      .cliAtTerminal(['lint', '--last'])
    expect([await terminal.exit(), terminal.screen()]).toEqual([0, ''])
    expect(terminal.raw()).toContain('checked 1 commit')
  })
})
