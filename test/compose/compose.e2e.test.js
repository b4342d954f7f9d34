import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { printedAtTerminal, printedCommand, runPrinted } from '../support/printed.js'
import { CHECKOUT, emptyFolder, installedRepo, newRepo } from '../support/repo.js'
import { KEY, REST } from '../support/terminal.js'
import { withConflict } from '../workflow/support.js'

const cc = (repo, args, options) => repo.run('git', ['cc', ...args], options)

/** `git cc`, with a pre-commit hook that stops this one commit. */
function failingCc(repo, args) {
  repo.script('.git/hooks/pre-commit', 'rm "$0"; exit 1')
  return cc(repo, args)
}

async function compose(repo, args, answers) {
  const terminal = repo.terminal('git', ['cc', ...args])
  await terminal.answer(answers)
  expect(await terminal.exit()).toBe(0)
  return terminal
}

describe('git cc', () => {
  it('asks once, commits, and shows the hash', async () => {
    const repo = installedRepo().stage()
    const terminal = await compose(repo, ['--signoff'], {
      Type: 'fix',
      Scope: '',
      Subject: 'a',
      ...REST,
      Body: '#1 is\rkept\r\r',
    })
    expect(repo.lastMessage()).toBe('fix: a\n\n#1 is\nkept\n\nSigned-off-by: Dev <dev@example.com>')
    expect(terminal.screen()).toContain(repo.git('rev-parse', '--short', 'HEAD'))
  })

  it('-qa asks for the first line and stages all', async () => {
    const repo = installedRepo({ files: { 'new.txt': '' } })
    const terminal = await compose(repo.at('sub'), ['-qa'], { Type: '', Scope: '', Subject: 'a', Preview: '' })
    expect([repo.git('ls-files'), terminal.raw().includes('1 file changed')]).toEqual(['new.txt', true])
  })

  it('-q still asks for a body that the rules need', async () => {
    const repo = installedRepo({ config: { rules: { 'body-empty': [2, 'never'] } } }).stage()
    await compose(repo, ['-q'], { Type: '', Scope: '', Subject: 'a', Body: 'Why.\r\r', Preview: '' })
    expect(repo.lastMessage()).toBe('feat: a\n\nWhy.')
  })

  it('offers to stage all, and leaves the index alone if cancelled later', async () => {
    const repo = installedRepo({ files: { a: '' } })
    const terminal = repo.terminal('git', ['cc'])
    await terminal.answer({ 'Nothing is staged': '' })
    await terminal.see('◆ Type')
    terminal.type(KEY.ctrlC)
    expect([await terminal.exit(), repo.git('ls-files')]).toEqual([130, ''])
    await compose(repo, ['-q'], { 'Nothing is staged': '', Type: '', Scope: '', Subject: 'a', Preview: '' })
    expect(repo.git('ls-files')).toBe('a')
  })

  it('--amend starts from the last commit', async () => {
    const repo = installedRepo().history('fix(api)!: old\n\nWhy.\n\nBREAKING CHANGE: gone\nRefs #1')
    await compose(repo, ['--amend', '--allow-empty'], {
      Type: '',
      Scope: '',
      Subject: 'er',
      Body: '\r\r',
      Breaking: '',
      'What breaks': '',
      Footers: '',
      Preview: '',
    })
    expect([repo.lastMessage(), repo.commitCount()]).toEqual([
      'fix(api)!: older\n\nWhy.\n\nBREAKING CHANGE: gone\nRefs #1',
      1,
    ])
  })

  it('--retry sends a message again that a hook stopped', () => {
    const repo = installedRepo().stage()
    repo.script('.git/hooks/pre-commit', 'test -f ready')
    const { status, stderr } = cc(repo, ['-t', 'fix', '-m', 'a'])
    expect([status, runPrinted(repo.write('ready', ''), stderr, 'is saved').status]).toEqual([1, 0])
    expect(repo.lastMessage()).toBe('fix: a')
    expect(cc(repo.stage(), ['--retry']).stderr).toContain('nothing to retry')
  })

  it('--retry remembers --amend and -a, and the failure leaves the index alone', () => {
    const repo = installedRepo().history('feat(api)!: old').stage('a', 'staged').write('a', 'later')
    expect([failingCc(repo, ['--amend', '-a', '-m', 'new']).status, repo.git('show', ':a')]).toEqual([1, 'staged'])
    cc(repo, ['--retry'])
    expect([repo.lastMessage(), repo.commitCount(), repo.git('show', 'HEAD:a'), repo.git('status', '-s')]).toEqual([
      'feat(api)!: new',
      1,
      'later',
      '',
    ])
    expect([cc(repo.stage(), ['--amend', '--no-edit']).status, repo.lastMessage()]).toEqual([0, 'feat(api)!: new'])
  })

  it('--amend --no-edit leaves a saved message alone, whether or not Git commits', () => {
    const repo = installedRepo().history('feat: one').stage()
    failingCc(repo, ['-m', 'fix: new work'])
    expect(failingCc(repo, ['--amend', '--no-edit']).stderr).not.toContain('--retry')
    cc(repo, ['--amend', '--no-edit'])
    cc(repo.stage(), ['--retry'])
    expect(repo.git('log', '--format=%s')).toBe('fix: new work\nfeat: one')
  })

  it('keeps a message that another hook added to before signing failed', () => {
    const repo = newRepo().stage()
    repo.script('.git/hooks/commit-msg', `printf '\\nChange-Id: I1\\n' >> "$1"`)
    repo.cli(['install'])
    repo.git('config', 'gpg.program', 'false')
    expect(cc(repo, ['-m', 'fix: a', '-S']).stderr).toContain('--retry')
    cc(repo, ['--retry', '--no-gpg-sign'])
    expect(repo.lastMessage()).toBe('fix: a\n\nChange-Id: I1')
  })

  it('--retry commits the paths that the failed try named', () => {
    const repo = installedRepo().stage('a').stage('b').history('fix: base').write('a', 'new').stage('b')
    failingCc(repo, ['-m', 'fix: only a', '--signoff', '--', 'a'])
    cc(repo, ['--retry'])
    expect(repo.git('show', '--name-only', '--format=%B')).toMatch(/^fix: only a\s+Signed-off-by: .*\s+a$/)
  })

  it('promises no retry of a message that is committed already', async () => {
    const repo = installedRepo()
    await repo.commitAtTerminal('a')
    expect(failingCc(repo.stage(), ['--amend', '--no-edit']).stderr).toBe('cc-hooks: Git did not commit.\n')
  })

  it('clears a rejected message whose body it commits', () => {
    const repo = installedRepo().stage()
    repo.commit('Add login\n\nWhy.')
    cc(repo, ['-t', 'feat', '-m', 'add login', '-m', 'Why.'])
    expect(repo.run('sh', ['-c', 'ls .git | grep draft']).stdout).toBe('')
  })

  it.each([['--fixup', 'HEAD'], ['-F', 'file.txt'], ['--reuse-message=HEAD']])(
    'refuses %s before it asks',
    (...args) => {
      expect(cc(installedRepo().stage(), args)).toMatchObject({
        status: 9,
        stderr: expect.stringContaining('message of its own'),
      })
    },
  )

  it('--dry-run leaves a saved message alone', () => {
    const repo = installedRepo().stage()
    repo.commit('precious')
    expect(cc(repo, ['-t', 'fix', '-e', '--dry-run'], { env: repo.editorTyping('fix: dry\n\n') }).stdout).toContain(
      'fix: dry',
    )
    expect(repo.read('.git/cc-hooks-draft.json')).toContain('precious')
  })

  it('asks line by line on a dumb terminal', async () => {
    const repo = installedRepo().stage()
    const terminal = repo.terminal('git', ['cc', '-q'], { env: { TERM: 'dumb' } })
    await terminal.see('Default: feat')
    terminal.type('\r\ra\r\r')
    expect([await terminal.exit(), repo.lastMessage(), terminal.raw().includes('\x1b')]).toEqual([0, 'feat: a', false])
  })

  it.each(['--short', '--porcelain', '--long', '-z'])('-a with %s commits nothing, and leaves the index', (flag) => {
    const repo = newRepo().history('fix: base').stage('a', 'staged').write('a', 'later')
    const { status, stdout } = repo.cli(['compose', '-a', '-m', 'fix: a', flag])
    expect([status, stdout]).toEqual([0, expect.stringMatching(/(A|new file:) +a/)])
    expect([repo.git('show', ':a'), repo.commitCount()]).toEqual(['staged', 1])
  })

  it('-a --amend adds one entry to the reflog, so that HEAD@{1} undoes it', () => {
    const repo = installedRepo().stage('a').history('fix: old').write('a', 'new')
    const old = repo.git('rev-parse', 'HEAD')
    cc(repo, ['-a', '--amend', '-m', 'new'])
    expect([repo.lastMessage(), repo.git('rev-parse', 'HEAD@{1}'), repo.git('status', '-s')]).toEqual([
      'fix: new',
      old,
      '',
    ])
  })

  it('-a says how to update an index that was locked after the commit', () => {
    const repo = installedRepo().history('fix: base').write('a', '').write('sub/b', '')
    repo.script('.git/hooks/post-commit', 'touch .git/index.lock')
    const { stderr } = cc(repo, ['-a', '-m', 'fix: a'])
    repo.run('rm', ['.git/index.lock'])
    runPrinted(repo.at('sub'), stderr, 'run:')
    expect([repo.lastMessage(), repo.git('status', '-s')]).toEqual(['fix: a', ''])
  })

  it.each([[[]], [['-a']], [['--all']], [['-i', 'a']]])('%j does not commit conflict markers', (args) => {
    const repo = withConflict(newRepo())
    expect(repo.cli(['compose', '-m', 'fix: a', ...args]).stderr).toContain('unresolved conflicts:\n  a')
    expect(repo.git('status', '-s')).toBe('UU a\nA  b')
  })

  it('prints a retry that works where the hooks, and so the git cc alias, are not installed', () => {
    const repo = newRepo().stage()
    repo.script('node_modules/.bin/cc-hooks', '')
    repo.script('.git/hooks/pre-commit', 'rm "$0"; exit 1')
    const { stderr } = repo.cli(['compose', '-m', 'fix: a'])
    expect(printedCommand(stderr, 'is saved')).toBe('npx --no cc-hooks compose --retry')
    runPrinted(repo, stderr, 'is saved')
    expect(repo.lastMessage()).toBe('fix: a')
  })

  it('--retry with no saved message points to the prompt', async () => {
    const repo = installedRepo().stage()
    expect(await printedAtTerminal(repo, cc(repo, ['--retry']).stderr, 'Run').see('◆')).toContain('◆ Type')
  })

  it('gives an example that works without a terminal', () => {
    const repo = installedRepo().stage()
    runPrinted(repo, cc(repo, []).stderr, 'Give the parts')
    expect(repo.lastMessage()).toBe('fix: stop the crash')
  })

  it('says what is in the way', () => {
    expect(emptyFolder().run(join(CHECKOUT, 'bin/git-cc.cjs'), [])).toMatchObject({
      status: 9,
      stderr: expect.stringContaining('git init'),
    })
    const repo = installedRepo()
    expect(cc(repo, []).stderr).toContain('nothing to commit')
    expect(cc(repo.write('a', ''), []).stderr).toContain('nothing is staged')
    expect(cc(repo, ['-a']).stderr).toContain('no terminal')
    expect(cc(repo, ['-a', '-s', 'a)', '-m', 'x']).stderr).toContain('round brackets')
    expect(cc(repo, ['-a', 'a']).stderr).toContain('cannot be combined with paths')
    expect(cc(repo, ['--amnd']).stderr).toContain('Did you mean "--amend"')
  })
})

describe('direct mode', () => {
  it.each([
    [['-t', 'fix', '-s', 'app/(auth)', '-m', 'stop it'], 'fix(app/(auth)): stop it'],
    [['-t', 'FIX', '-s', 'api', '-m', 'Stop it', '-m', 'Why.'], 'fix(api): stop it\n\nWhy.'],
    [['-m', 'feat(ui)!: go'], 'feat(ui)!: go'],
    [['-t', 'docs', '-m', 'readme: $(touch x) -n', '--breaking'], 'docs!: readme: $(touch x) -n'],
    [['-t', 'fix', '-m', '-x is gone'], 'fix: -x is gone'],
  ])('%j commits with no terminal', (args, message) => {
    const repo = installedRepo().stage()
    expect([cc(repo, args).status, repo.lastMessage()]).toEqual([0, message])
  })

  it('passes paths on from a subfolder, and has a dry run', () => {
    const repo = installedRepo().stage('sub/a').stage('b')
    expect([cc(repo, ['-m', 'fix: a', '--dry-run']).stdout, repo.commitCount()]).toEqual([
      'would commit:\n\nfix: a\n',
      0,
    ])
    cc(repo.at('sub'), ['-m', 'fix: a', '--', 'a'])
    expect(repo.git('ls-tree', '-r', '--name-only', 'HEAD')).toBe('sub/a')
  })

  it('rejects a wrong type, and on a terminal asks for just what is missing', async () => {
    const repo = installedRepo().stage()
    expect(cc(repo, ['-t', 'feta', '-m', 'a'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Did you mean "feat"'),
    })
    await compose(repo, ['-t', 'fix', '-m', ''], { Subject: 'stop it' })
    expect(repo.lastMessage()).toBe('fix: stop it')
    await compose(repo.stage(), ['-t', 'docs', '-q'], { Scope: '', Subject: 'b', Preview: '' })
    expect(repo.lastMessage()).toBe('docs: b')
  })
})

describe('-m with no type', () => {
  const onFixBranch = (options) =>
    installedRepo({ branch: 'fix/crash', ...options })
      .history('feat: start')
      .stage('a.js')

  it('shows the guess at a terminal, and commits it only on Enter', async () => {
    const repo = onFixBranch()
    const terminal = repo.terminal('git', ['cc', '-m', 'Stop the crash.', '-m', 'Why.', '-s', 'api', '--breaking'])
    expect(await terminal.see('◆ Preview')).toMatch(/fix\(api\)!: stop the crash.*guess/is)
    expect(repo.commitCount()).toBe(1)
    terminal.type(KEY.enter)
    expect([await terminal.exit(), repo.lastMessage()]).toEqual([0, 'fix(api)!: stop the crash\n\nWhy.'])
  })

  it('lets one key change the guessed type', async () => {
    const repo = onFixBranch()
    const terminal = repo.terminal('git', ['cc', '-m', 'stop the crash'])
    await terminal.see('◆ Preview')
    await terminal.press('t', '◆ Type')
    await terminal.press('perf\r', /◆ Preview.*perf: stop the crash/s)
    terminal.type(KEY.enter)
    expect([await terminal.exit(), repo.lastMessage()]).toEqual([0, 'perf: stop the crash'])
  })

  it('asks for the type under prompt.askAll', async () => {
    const repo = onFixBranch({ config: { prompt: { askAll: true } } })
    await compose(repo, ['-m', 'stop it'], { Type: 'docs' })
    expect(repo.lastMessage()).toBe('docs: stop it')
  })

  it('only prints the guess without a terminal, in a command that keeps the other arguments', () => {
    const repo = onFixBranch().write('new.js', '')
    const { status, stderr } = cc(repo, ['-a', '-s', 'api', '-m', "don't run $(this)", '-m', 'Why.', '--signoff'])
    expect([status, repo.commitCount()]).toEqual([9, 1])
    runPrinted(repo, stderr, 'run:')
    expect([repo.lastMessage(), repo.git('status', '-s')]).toEqual([
      "fix(api): don't run $(this)\n\nWhy.\n\nSigned-off-by: Dev <dev@example.com>",
      '',
    ])
  })

  it('keeps --dry-run in the printed command', () => {
    const repo = onFixBranch()
    const { stdout } = runPrinted(repo, cc(repo, ['-m', 'stop it', '--dry-run']).stderr, 'run:')
    expect([stdout, repo.commitCount()]).toEqual(['would commit:\n\nfix: stop it\n', 1])
  })

  it('guesses from the paths that it would commit, and not from what is staged', () => {
    const repo = installedRepo().stage('README.md').history('feat: start').stage('a.test.js').write('README.md', 'new')
    runPrinted(repo, cc(repo, ['-m', 'the first steps', 'README.md']).stderr, 'run:')
    expect([repo.lastMessage(), repo.git('status', '-s')]).toEqual(['docs: the first steps', 'A  a.test.js'])
  })

  it.each([
    ['nothing suggests a type', {}, 'Nothing suggests a type'],
    ['the rules need more', { branch: 'fix/x', config: { rules: { 'body-empty': [2, 'never'] } } }, 'body'],
  ])('prints no command where %s', (_, options, said) => {
    const { stderr } = cc(installedRepo(options).stage('a.js'), ['-m', 'lorem ipsum'])
    expect(stderr).toContain(said)
    expect(stderr).not.toContain('git cc')
  })
})

describe('editor mode', () => {
  it('reopens an invalid message with its errors and its text', async () => {
    const repo = installedRepo().stage()
    const EDITOR = repo.home.script(
      'twice',
      `if grep -q 'Fix this' "$1"; then cp "$1" "$HOME/second"; sed -i.bak '1s/^/fix: /' "$1"; else cp "$1" "$HOME/first"; printf 'did things\\n\\nWhy.\\n' > "$1"; fi`,
    )
    expect(await repo.terminal('git', ['cc', '-e'], { env: { EDITOR } }).exit()).toBe(0)
    expect(repo.home.read('first')).toContain('# Types: feat, fix')
    expect(repo.home.read('second')).toMatch(/^did things\n\nWhy\.\n\n# Fix this.*missing a type/s)
    expect(repo.lastMessage()).toBe('fix: did things\n\nWhy.')
  })

  it('cancels if nothing is written, and keeps what never became valid', () => {
    const repo = installedRepo({ branch: 'feat/A1-1' }).stage()
    expect(cc(repo, ['-e']).status).toBe(130)
    const EDITOR = repo.home.script('stubborn', 'echo "did things" > "$1"')
    expect(cc(repo, ['-e'], { env: { EDITOR } }).status).toBe(1)
    expect(repo.read('.git/cc-hooks-draft.json')).toContain('did things')
  })
})
