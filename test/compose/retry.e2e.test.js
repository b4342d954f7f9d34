import { describe, expect, it } from 'vitest'
import { printedAtTerminal, printedCommand, runInShell, runPrinted } from '../support/printed.js'
import { installedRepo } from '../support/repo.js'

const cc = (repo, ...args) => repo.run('git', ['cc', ...args])
const committed = (repo) => repo.git('show', '--name-status', '--format=%s')

/** `git cc`, with a pre-commit hook that stops this one commit. */
function failing(repo, ...args) {
  repo.script(repo.git('rev-parse', '--git-path', 'hooks/pre-commit'), 'rm "$0"; exit 1')
  expect(cc(repo, ...args).status).toBe(1)
}

describe('git cc, when the repository changes while the prompt is open', () => {
  const commitOther = (repo) => repo.stage('other.txt').history('fix: other')
  const switchBranch = (repo) => repo.git('checkout', '-q', 'side')

  function edited() {
    const repo = installedRepo({ branch: 'fix/it' }).stage('a').history('fix: base')
    repo.git('checkout', '-q', '-b', 'side')
    repo.stage('other.txt').history('fix: side').git('checkout', '-q', 'fix/it')
    return repo.write('a', 'new')
  }

  /** Leaves the prompt open during `event`. Returns the screen. */
  async function refused(repo, args, event) {
    const terminal = repo.terminal('git', ['cc', ...args], { columns: 200 })
    await terminal.see('◆')
    event(repo)
    const state = () => [repo.git('for-each-ref'), repo.git('status', '-s')]
    const before = state()
    await terminal.answer(args.includes('-m') ? { Preview: '' } : { Scope: '', Subject: ' more', Preview: '' })
    expect([await terminal.exit(), state()]).toEqual([1, before])
    return terminal.screen()
  }

  it.each([
    ['a commit', commitOther],
    ['a switch of branch', switchBranch],
  ])('-a refuses after %s, and its advice commits the saved message', async (_, event) => {
    const repo = edited()
    const screen = await refused(repo, ['-a', '-m', 'mine'], event)
    expect(screen).toContain('HEAD moved from')
    runPrinted(repo, screen, 'send it with')
    expect(committed(repo)).toBe('fix: mine\n\nM\ta')
  })

  it.each([
    ['a commit', commitOther],
    ['a switch of branch', switchBranch],
  ])('--amend refuses after %s, and so does a bare --retry', async (_, event) => {
    const repo = edited()
    const tip = repo.git('rev-parse', 'HEAD')
    await refused(repo, ['--amend', '-q', '-t', 'fix'], event)
    const { stderr } = cc(repo, '--retry')
    expect(stderr).toContain('HEAD has moved')
    repo.git('checkout', '-q', '-B', 'fix/it', tip)
    runPrinted(repo, stderr, 'Go back there')
    expect(repo.git('log', '--format=%s')).toBe('fix: base more')
  })

  it('offers the message of a refused amend to the printed command for a new commit', async () => {
    const repo = edited()
    const screen = await refused(repo, ['--amend', '-q', '-t', 'fix'], commitOther)
    repo.git('add', 'a')
    const terminal = printedAtTerminal(repo, screen, 'a new one with')
    await terminal.answer({ 'Your last message': '', Preview: '' })
    expect([await terminal.exit(), committed(repo)]).toEqual([0, 'fix: base more\n\nM\ta'])
    expect(repo.git('log', '-3', '--format=%s')).toBe('fix: base more\nfix: other\nfix: base')
  })

  it('refuses to commit a file that it did not show', async () => {
    const repo = edited().stage('a')
    expect(await refused(repo, ['-m', 'mine'], () => repo.stage('.env'))).toContain('what is staged for .env changed')
  })
})

describe('git cc --retry', () => {
  const twoFiles = () => installedRepo().stage('a').stage('b').history('fix: base').write('a', 'new').stage('b')

  it('keeps the paths and options of the failed try when it is given another option', () => {
    const repo = twoFiles()
    failing(repo, '-m', 'fix: only a', '--author', 'Other <other@example.com>', '--', 'a')
    cc(repo, '--retry', '--no-verify', '--date', '2020-01-02T00:00:00Z')
    expect([committed(repo), repo.git('log', '-1', '--format=%an')]).toEqual(['fix: only a\n\nM\ta', 'Other'])
  })

  it.each([
    [['a'], ['b'], 'M\tb'],
    [['a'], ['-a'], 'M\ta\nM\tb'],
    [['-a'], ['a'], 'M\ta'],
    [['--include', 'a'], ['a'], 'M\ta'],
    [['--bogus', 'a'], ['--no-verify'], 'M\ta'],
  ])('after %j takes %j instead', (first, second, files) => {
    const repo = twoFiles()
    failing(repo, '-m', 'fix: it', ...first)
    cc(repo, '--retry', ...second)
    expect(committed(repo)).toBe(`fix: it\n\n${files}`)
  })

  it('amends another commit only by the command that it prints', () => {
    const repo = twoFiles()
    failing(repo, '--amend', '-m', 'fix: reworded')
    runPrinted(repo, cc(repo.history('fix: later'), '--retry').stderr, 'amend this commit with')
    expect(repo.git('log', '--format=%s')).toBe('fix: reworded\nfix: base')
  })

  it('asks for the paths again if the folder of the failed try is gone', () => {
    const repo = twoFiles()
    failing(repo.at('sub'), '-m', 'fix: it', '../a')
    repo.run('rmdir', ['sub'])
    runInShell(repo, printedCommand(cc(repo, '--retry').stderr, 'again').replace('PATHS', 'a'))
    expect(committed(repo)).toBe('fix: it\n\nM\ta')
  })

  it('does not stage everything on another branch, unless -a is given again', () => {
    const repo = installedRepo().stage('a').history('fix: base')
    repo.git('branch', 'old')
    repo.stage('.gitignore', '.env\n').history('chore: ignore').write('.env', 'secret').write('a', 'new')
    failing(repo, '-a', '-m', 'fix: it')
    repo.git('checkout', '-q', 'old')
    const { status, stderr } = cc(repo, '--retry')
    expect([status, repo.lastMessage(), repo.git('status', '-s')]).toEqual([1, 'fix: base', ' M a\n?? .env'])
    repo.run('rm', ['.env'])
    runPrinted(repo, stderr, 'send it with')
    expect(committed(repo)).toBe('fix: it\n\nM\ta')
  })
})

describe('git cc --retry takes only the named paths', () => {
  const twoStaged = () => installedRepo().history('fix: base').stage('a').stage('b')

  it('after a cancelled prompt', async () => {
    const repo = twoStaged()
    const terminal = repo.terminal('git', ['cc', '--', 'a'])
    await terminal.see('◆ Type')
    await terminal.press('fix: only a\r', '◆ Body')
    terminal.type('\x03')
    await terminal.exit()
    expect([cc(repo, '--retry').status, committed(repo)]).toEqual([0, 'fix: only a\n\nA\ta'])
  })

  it('after a rejected message', () => {
    const repo = twoStaged()
    expect(cc(repo, '-t', 'spike', '-m', 'only a', '--', 'a').status).toBe(1)
    repo.write('.cc-hooksrc.json', '{ "types": ["spike"] }')
    expect([cc(repo, '--retry').status, committed(repo)]).toEqual([0, 'spike: only a\n\nA\ta'])
  })

  it('and asks again for those that came from stdin', () => {
    const repo = twoStaged()
    repo.script('.git/hooks/pre-commit', 'rm "$0"; exit 1')
    repo.run('git', ['cc', '-m', 'fix: only a', '--pathspec-from-file=-'], { input: 'a' })
    expect(cc(repo, '--retry').stderr).toContain('Name the paths again: git cc --retry PATHS')
    expect([cc(repo, '--retry', 'a').status, committed(repo)]).toEqual([0, 'fix: only a\n\nA\ta'])
  })
})

it('offers no retry if Git is killed after it has made the commit', () => {
  const repo = installedRepo().stage('a').history('fix: base').write('a', 'new')
  repo.script('.git/hooks/post-commit', 'kill $PPID')
  expect(cc(repo, '-a', '-m', 'fix: a')).toMatchObject({ status: 0, stderr: '' })
  expect([committed(repo), repo.git('status', '-s')]).toEqual(['fix: a\n\nM\ta', ''])
})
