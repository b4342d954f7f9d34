import { describe, expect, it } from 'vitest'
import { printedAtTerminal, runPrinted } from '../support/printed.js'
import { installedRepo, newRepo } from '../support/repo.js'
import { REST } from '../support/terminal.js'

const RONA = { '.rona.toml': '' }

describe('generate', () => {
  it("writes Rona's outline, less what .commitignore lists, and keeps both files out of Git", async () => {
    const repo = installedRepo({ files: { ...RONA, '.commitignore': '*.lock\r\n' }, branch: 'feat/new-feature' })
      .stage('gone')
      .stage('old')
      .history('base')
    repo.git('rm', '-q', 'gone')
    repo.git('mv', 'old', 'new')
    const terminal = repo.stage('src/a').stage('b.lock').at('src').cliAtTerminal(['-g'])
    await terminal.answer({ Type: '' })
    expect(await terminal.exit()).toBe(0)
    expect(repo.home.read('editor-opened')).toBe(
      '[2] (feat on new-feature)\n\n\n- `src/a`:\n\n\t\n\n- `new`:\n\n\t\n\n- `gone`: deleted\n\n',
    )
    expect(repo.git('status', '--porcelain')).not.toContain('commit')
    repo.cli(['-g', '-n'])
    expect(repo.read('commit_message.md')).toMatch(/^\(feat on new-feature\)\n/)
    expect(repo.cli(['-c']).status).toBe(0)
  })

  it.each([
    [['-g', '-i'], '[1] (fix on main) Add feature\n'],
    [['generate', '--interactive', '--no-commit-number'], '(fix on main) Add feature\n'],
  ])('%j saves the answers', async (args, text) => {
    const repo = newRepo({ files: RONA })
    const terminal = repo.cliAtTerminal(args)
    await terminal.answer({ Type: 'fix', Subject: 'Add feature', Preview: '' })
    expect([await terminal.exit(), repo.read('commit_message.md'), repo.editorOpened()]).toEqual([0, text, false])
  })

  it.each([{}, { extends: '@commitlint/config-conventional' }, { rules: { 'body-empty': [2, 'always'] } }])(
    'passes the hook under %j',
    (config) => {
      const repo = installedRepo({ config, branch: 'fix/A1-2' }).stage(`${'long'.repeat(30)}.txt`)
      repo.cli(['-g'])
      expect([repo.cli(['-c']).status, repo.lastMessage()]).toEqual([
        0,
        expect.stringMatching(/^fix: update 1 file\n.*Refs: A1-2$/s),
      ])
    },
  )

  it('runs an editor with arguments, on a path with spaces', () => {
    const repo = newRepo({ name: 'my $repo', config: { editor: "sed -i.bak '1s/update.*/go/'" } })
    repo.cli(['-g'])
    expect(repo.read('commit_message.md')).toMatch(/^chore: go\n/)
  })

  it('keeps an uncommitted outline, replaces a committed one, and writes nothing in a dry run', () => {
    const repo = newRepo().stage('a')
    repo.cli(['-g', '--dry-run'])
    expect(repo.has('commit_message.md')).toBe(false)
    repo.write('commit_message.md', 'fix: precious\n\n- `a`: my note\n').stage('b').cli(['-g'])
    expect(repo.read('commit_message.md')).toMatch(/^fix: precious\n\n- `b`:.*- `a`: my note\n$/s)
    repo.cli(['-c'])
    repo.cli(['-g'])
    expect(repo.read('commit_message.md')).not.toContain('precious')
  })

  it('does not overwrite what was written in the file during its prompt, and offers the answers again', async () => {
    const repo = newRepo({ files: RONA })
    const terminal = repo.cliAtTerminal(['-g', '-i'])
    await terminal.see('◆')
    repo.write('commit_message.md', 'precious')
    await terminal.answer({ Type: 'fix', Subject: 'typed', Preview: '' })
    expect([await terminal.exit(), repo.read('commit_message.md')]).toEqual([1, 'precious'])
    expect(await printedAtTerminal(repo, terminal.screen(), 'is saved').see('Your last message')).toContain('typed')
  })

  it('names the prompt where the rules need more than an outline has', async () => {
    const repo = newRepo({ config: { rules: { 'scope-empty': [2, 'never'] } } })
    const terminal = printedAtTerminal(repo, repo.cli(['-g']).stderr, 'Run')
    await terminal.answer({ Type: 'fix', Scope: 'api', Subject: 'a', ...REST })
    expect([await terminal.exit(), repo.read('commit_message.md')]).toEqual([0, 'fix(api): a\n'])
  })

  it('offers an uncommitted outline under -i, and backs it up', async () => {
    const repo = newRepo({ files: { ...RONA, 'commit_message.md': 'precious' } })
    const terminal = repo.cliAtTerminal(['-g', '-i'])
    await terminal.answer({ 'Your last message': 'start', Type: '', Subject: 'b', Preview: '' })
    await terminal.exit()
    expect(repo.run('sh', ['-c', 'cat .git/commit_message.md.*']).stdout).toBe('precious')
  })
})

describe('an outline from another commit or branch', () => {
  /** Generated and edited on one branch, where plain Git then committed. Now `c` is staged on another. */
  function leftBehind(options, edit = (text) => text) {
    const repo = newRepo({ ...options, branch: 'feat/AB-1-one' })
      .history('base')
      .stage('a')
      .stage('b')
    repo.cli(['-g'])
    repo.write('commit_message.md', edit(repo.read('commit_message.md')))
    repo.history('plain').git('checkout', '-q', '-b', 'fix/AB-2-two')
    return repo.stage('c')
  }
  const typeSubject = (text) => text.replace('\n', ' My words\n')

  it.each([
    [[['-g']], '[3] (fix on AB-2-two) My words'],
    [[], '[3] (fix on AB-2-two) My words'],
    [[['-g', '-n']], '(fix on AB-2-two) My words'],
    [[['-g', '-n'], ['-g']], '[3] (fix on AB-2-two) My words'],
  ])('keeps the typed words and renews the rest, after %j', (runs, header) => {
    const repo = leftBehind({ files: RONA }, typeSubject)
    for (const args of [...runs, ['-c', '-y']]) expect(repo.cli(args).status).toBe(0)
    expect(repo.lastMessage()).toBe(`${header}\n\n- \`c\`:`)
  })

  it('is renewed with no record of what was generated, and with its own line ends', () => {
    const repo = newRepo({ files: { ...RONA, 'commit_message.md': '[9] (docs on old) Mine\r\n\r\n- `a`:\r\n' } })
    repo.stage('c').cli(['-g'])
    expect(repo.read('commit_message.md')).toMatch(/^\[1\] \(docs on main\) Mine\r\n\r\n- `c`:\s*$/)
  })

  it('keeps a typed type and a note, and renews the count and the ticket', () => {
    const repo = leftBehind({}, (text) => text.replace('feat', 'docs').replace('\t', '\tmy note'))
    expect(repo.cli(['-g']).stderr).toContain('notes on what is not staged: `a`')
    repo.cli(['-c'])
    expect(repo.lastMessage()).toBe('docs: update 1 file\n\n- `c`:\n\n- `a`:\n\n\tmy note\n\nRefs: AB-2')
  })

  it.each([[[]], [[['-g']]]])('is left as it is if it was written anew, after %j', (runs) => {
    const repo = leftBehind({}, () => 'feat: all mine\n')
    for (const args of [...runs, ['-c']]) repo.cli(args)
    expect(repo.lastMessage()).toBe('feat: all mine')
  })

  it('is refused if nobody wrote in it', () => {
    const repo = leftBehind({ files: RONA })
    const { status, stderr } = repo.cli(['-c', '-y'])
    expect([status, repo.lastMessage()]).toEqual([1, 'plain'])
    runPrinted(repo, stderr, 'Run:')
    expect([repo.cli(['-c', '-y']).status, repo.lastMessage()]).toEqual([0, '[3] (fix on AB-2-two)\n\n- `c`:'])
  })
})

it('commits an outline that a person left untouched only on a yes to the question', async () => {
  const repo = newRepo().stage()
  const generating = repo.cliAtTerminal(['-g'])
  await generating.answer({ Type: '' })
  await generating.exit()
  const { status: refused, stderr } = repo.cli(['-c'])
  expect([refused, repo.cli(['-c', '-y']).status]).toEqual([1, 1])
  for (const [answer, status, count] of [
    ['', 130, 0],
    ['commit', 0, 1],
  ]) {
    const terminal = printedAtTerminal(repo, stderr, 'in a terminal with')
    await terminal.answer({ 'Commit this?': answer })
    expect([await terminal.exit(), repo.commitCount()]).toEqual([status, count])
  }
})
