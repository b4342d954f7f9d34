import { describe, expect, it } from 'vitest'
import { installedRepo, lacks, newRepo } from '../support/repo.js'
import { KEY } from '../support/terminal.js'

const RONA = { '.rona.toml': '' }

function withRemote(repo) {
  repo.git('init', '-q', '--bare', '../remote.git')
  repo.git('remote', 'add', 'origin', '../remote.git')
  repo.git('push', '-q', '-u', 'origin', 'main')
  return repo
}

const remoteHead = (repo, branch = 'main') => repo.at('../remote.git').git('log', '-1', '--format=%s', branch)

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

  it('keeps an uncommitted draft, replaces a committed one, and writes nothing in a dry run', () => {
    const repo = newRepo().stage('a')
    repo.cli(['-g', '--dry-run'])
    expect(repo.has('commit_message.md')).toBe(false)
    repo.write('commit_message.md', 'fix: precious\n\n- `a`: my note\n').stage('b').cli(['-g'])
    expect(repo.read('commit_message.md')).toMatch(/^fix: precious\n\n- `b`:.*- `a`: my note\n$/s)
    repo.cli(['-c'])
    repo.cli(['-g'])
    expect(repo.read('commit_message.md')).not.toContain('precious')
  })

  it('offers an uncommitted draft under -i, and backs it up', async () => {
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
    expect(repo.cli(['-c', '-y'])).toMatchObject({ status: 1, stderr: expect.stringContaining('cc-hooks generate') })
    expect(repo.lastMessage()).toBe('plain')
  })
})

it('commits an outline that a person left untouched only on a yes to the question', async () => {
  const repo = newRepo().stage()
  const generating = repo.cliAtTerminal(['-g'])
  await generating.answer({ Type: '' })
  await generating.exit()
  expect([repo.cli(['-c']).status, repo.cli(['-c', '-y']).status]).toEqual([1, 1])
  for (const [answer, status, count] of [
    ['', 130, 0],
    ['commit', 0, 1],
  ]) {
    const terminal = repo.cliAtTerminal(['-c'])
    await terminal.answer({ 'Commit this?': answer })
    expect([await terminal.exit(), repo.commitCount()]).toEqual([status, count])
  }
})

describe('commit and push', () => {
  const drafted = (message = 'fix: a') =>
    withRemote(installedRepo().history('fix: base')).stage().write('commit_message.md', message)

  it("runs Rona's pipeline example with no terminal", () => {
    const repo = withRemote(installedRepo().history('fix: base')).write('a', '')
    for (const args of [['init'], ['-a', '*'], ['-g'], ['-c', '-p', '--no-verify']]) {
      expect(repo.cli(args).status).toBe(0)
    }
    expect(remoteHead(repo)).toBe('chore: update 2 files')
  })

  it.each([
    [['-c', '-p']],
    [['-c', '-u', '-p']],
    [['commit', '--push', 'origin', 'main']],
    [['--verbose', '-c', '-p', '--author', 'A <a@example.com>']],
  ])('%j pushes', (args) => {
    const repo = drafted()
    expect([repo.cli(args).status, remoteHead(repo)]).toEqual([0, 'fix: a'])
  })

  it('pushes a new branch, and an amend with the flag that is for push', () => {
    const repo = drafted()
    repo.git('checkout', '-q', '-b', 'feature/new-feature')
    repo.cli(['-c', '-p'])
    repo.write('commit_message.md', 'fix: b').cli(['-c', '-p', '--amend', '--force-with-lease'])
    expect([remoteHead(repo, 'feature/new-feature'), repo.commitCount()]).toEqual(['fix: b', 2])
  })

  it('gives a new branch its upstream when it is named, and leaves one that it has', () => {
    const repo = drafted()
    repo.git('checkout', '-q', '-b', 'topic')
    repo.git('remote', 'add', 'second', '../remote.git')
    for (const remote of ['origin', 'second']) repo.cli(['-p', remote, 'topic'])
    expect(repo.git('rev-parse', '--abbrev-ref', '@{upstream}')).toBe('origin/topic')
  })

  it("warns when the draft is the last commit's message", () => {
    const repo = drafted()
    const warns = () => repo.stage().cli(['-c', '-u']).stderr.includes("last commit's message")
    expect([warns(), warns()]).toEqual([false, true])
  })

  it('asks on a terminal, unless told -y', async () => {
    const repo = drafted()
    const terminal = repo.cliAtTerminal(['-c'])
    await terminal.see('fix: a')
    terminal.type(KEY.ctrlC)
    expect([await terminal.exit(), repo.commitCount()]).toEqual([130, 1])
    expect([await repo.cliAtTerminal(['-c', '-y']).exit(), repo.commitCount()]).toEqual([0, 2])
  })

  it('loses nothing to a dry run or a rejection, and forwards --no-verify', () => {
    const repo = drafted('junk')
    expect(repo.cli(['-c', '--dry-run']).stderr).toContain('would reject')
    expect(repo.cli(['-c', '-p', '--dry-run', '--no-verify'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('file.txt'),
    })
    expect([
      repo.cli(['-c']).status,
      repo.read('commit_message.md'),
      repo.git('diff', '--cached', '--name-only'),
    ]).toEqual([1, 'junk', 'file.txt'])
    expect([repo.cli(['-c', '--no-verify']).status, remoteHead(repo)]).toEqual([0, 'fix: base'])
    repo.cli(['push', '--dry-run'])
    expect(remoteHead(repo)).toBe('fix: base')
    expect([repo.cli(['-p', 'origin', 'main']).status, remoteHead(repo)]).toEqual([0, 'junk'])
  })

  it('says so when only the push fails, or there is no draft', () => {
    expect(drafted().cli(['-c', '-p', 'nowhere'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('made, but not pushed'),
    })
    expect(newRepo().cli(['-c'])).toMatchObject({ status: 1, stderr: expect.stringContaining('cc-hooks generate') })
  })

  it('gives the hook the config of --config', () => {
    const repo = drafted('job - a').write(
      '.rona.ci.toml',
      'commit_types = ["job"]\ntemplate = "{commit_type} - {message}"',
    )
    expect([repo.cli(['--config', '.rona.ci.toml', '-c', '-p']).status, remoteHead(repo)]).toEqual([0, 'job - a'])
  })

  it.skipIf(lacks('ssh-keygen'))('signs as Git is set to, and warns only when that is not so', () => {
    const repo = drafted()
    const commit = (...args) => {
      const { stderr } = repo.stage().cli(['-c', ...args])
      return {
        warns: stderr.includes('not signed'),
        signed: repo.git('cat-file', 'commit', 'HEAD').includes('BEGIN SSH SIGNATURE'),
      }
    }
    repo.run('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', repo.home.file('key')])
    repo.git('config', 'gpg.format', 'ssh')
    repo.git('config', 'user.signingkey', repo.home.file('key'))
    expect([commit(), commit('-S')]).toEqual([
      { warns: true, signed: false },
      { warns: false, signed: true },
    ])
    repo.git('config', 'commit.gpgsign', 'true')
    expect([commit(), commit('--unsigned')]).toEqual([
      { warns: false, signed: true },
      { warns: false, signed: false },
    ])
  })
})

describe('sync', () => {
  /** On branch `topic`, with a commit in the remote's main and develop that is not here yet. */
  function behind() {
    const repo = withRemote(installedRepo().stage('shared', 'base').history('fix: base'))
    repo.git('branch', 'develop')
    repo.git('push', '-q', '-u', 'origin', 'develop', 'develop:staging')
    repo.git('branch', '-q', '-u', 'origin/develop', 'develop')
    repo.git('clone', '-q', '../remote.git', '../other')
    repo
      .at('../other')
      .stage('shared', 'theirs')
      .history('fix: theirs')
      .git('push', '-q', 'origin', 'main', 'main:develop', 'main:staging')
    repo.git('checkout', '-q', '-b', 'topic')
    return repo.stage('mine').history('fix: mine')
  }
  const state = (repo) => [
    repo.git('branch', '--show-current'),
    repo.git('for-each-ref', 'refs/heads'),
    repo.git('status', '--porcelain'),
  ]

  it.each([
    [[], 'topic', "Merge branch 'main' into topic"],
    [['--branch', 'develop'], 'topic', "Merge branch 'develop' into topic"],
    [['-b', 'staging'], 'topic', "Merge remote-tracking branch 'origin/staging' into topic"],
    [['--rebase'], 'topic', 'fix: mine'],
    [['--new-branch', 'feature/my-feature'], 'feature/my-feature', "Merge branch 'main' into feature/my-feature"],
    [['-b', 'develop', '-r', '-n', 'feature/new-feature'], 'feature/new-feature', 'fix: mine'],
  ])('%j', (args, branch, message) => {
    const repo = behind()
    expect(repo.cli(['sync', ...args]).status).toBe(0)
    expect([repo.git('branch', '--show-current'), repo.lastMessage(), repo.read('shared')]).toEqual([
      branch,
      message,
      'theirs',
    ])
  })

  it('changes nothing in a dry run, with a dirty tree, or for a bad name', () => {
    const repo = behind()
    const before = state(repo)
    expect(repo.cli(['sync', '-b', 'develop', '-r', '-n', 'feature/test', '--dry-run']).stdout).toBe(
      'would pull develop\nwould create the branch feature/test\nwould rebase feature/test onto develop\n',
    )
    expect(
      [
        ['-b', '--orphan'],
        ['-n', '-f'],
        ['-b', 'mian'],
        ['-n', 'develop'],
      ].map((args) => repo.cli(['sync', ...args]).status),
    ).toEqual([9, 9, 1, 1])
    expect(state(repo)).toEqual(before)
    expect(repo.write('mine', 'dirty').cli(['sync']).stderr).toContain('uncommitted changes in mine')
    expect(repo.read('mine')).toBe('dirty')
  })

  it.each([
    ['the remote is gone', (repo) => repo.git('remote', 'set-url', 'origin', '../gone')],
    [
      'it conflicts',
      (repo) => {
        repo.git('config', 'pull.rebase', 'false')
        repo.git('checkout', '-q', 'main')
        repo.stage('shared', 'local').history('fix: local').git('checkout', '-q', 'topic')
      },
    ],
  ])('is back on the branch when a pull fails because %s', (_, sabotage) => {
    const repo = behind()
    sabotage(repo)
    const before = state(repo)
    expect(repo.cli(['sync', '-n', 'new'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('on topic'),
    })
    expect(state(repo)).toEqual(before)
  })

  it.each([
    [[], 'merge'],
    [['-r'], 'rebase'],
  ])('says how to go on after a conflict, with %j', (args, verb) => {
    const { status, stderr } = behind()
      .stage('shared', 'ours')
      .history('fix: ours')
      .cli(['sync', ...args])
    expect([status, stderr]).toEqual([
      1,
      expect.stringContaining(`git ${verb} --continue\nOr go back with: git ${verb} --abort`),
    ])
  })

  it.each([
    ['the refs tell', (repo) => repo.git('remote', 'set-head', 'origin', 'develop'), "branch 'develop'", false],
    ['only the remote knows', () => {}, "branch 'develop'", true],
    [
      'the refs name a branch that is gone',
      (repo) => repo.git('symbolic-ref', 'refs/remotes/origin/HEAD', 'refs/remotes/origin/gone'),
      "branch 'develop'",
      true,
    ],
    [
      'it was never fetched',
      (repo) => {
        repo.git('branch', '-D', 'develop')
        repo.git('branch', '-rD', 'origin/develop')
        repo.git('remote', 'set-branches', 'origin', 'main')
      },
      "remote-tracking branch 'origin/develop'",
      true,
    ],
  ])("takes the remote's default branch where %s", (_, prepare, source, asksRemote) => {
    const repo = behind()
    repo.at('../remote.git').git('symbolic-ref', 'HEAD', 'refs/heads/develop')
    repo.git('config', 'remote.origin.followRemoteHEAD', 'never')
    prepare(repo)
    const { stderr } = repo.cli(['sync'], { env: { CC_HOOKS_LOG: 'git=debug' } })
    expect([repo.lastMessage(), stderr.includes('ls-remote')]).toEqual([`Merge ${source} into topic`, asksRemote])
  })

  it('goes by the usual names with no remote, and otherwise asks for one', () => {
    const repo = newRepo({ branch: 'master' }).history('base')
    repo.git('checkout', '-q', '-b', 'topic')
    expect(repo.cli(['sync', '--dry-run']).stdout).toContain('would merge master into topic')
    repo.git('branch', '-m', 'master', 'odd')
    expect(repo.cli(['sync'])).toMatchObject({ status: 1, stderr: expect.stringContaining('--branch') })
  })

  it.each([
    ['true', 'topic', 'Run "git checkout main" and "git pull"'],
    ['false', 'main', 'Run "git pull"'],
  ])('gives no advice to continue a pull that it undid, with pull.rebase=%s on %s', (rebases, branch, advice) => {
    const repo = behind()
    repo.git('config', 'pull.rebase', rebases)
    repo.git('checkout', '-q', 'main')
    repo.stage('shared', 'local').history('fix: local').git('checkout', '-q', branch)
    const before = state(repo)
    const { status, output } = repo.cli(['sync'])
    expect([status, state(repo)]).toEqual([1, before])
    expect(output).toContain('conflicts in:\n  shared\n')
    expect(output).toContain(advice)
    expect(output).not.toMatch(/--continue|--abort|commit the result/)
  })

  it('leaves an ignored file alone that the source branch tracks', () => {
    const repo = behind()
    repo.git('pull', '-q', '--no-rebase', '--no-edit', 'origin', 'main')
    repo.git('rm', '-q', 'shared')
    repo.stage('.gitignore', 'shared').history('fix: ignore it').write('shared', 'private')
    expect([repo.cli(['sync']).status, repo.read('shared'), repo.git('show', 'main:shared')]).toEqual([
      0,
      'private',
      'theirs',
    ])
  })

  it('works when the source is checked out in another worktree, and leaves that alone', () => {
    const repo = behind()
    repo.git('worktree', 'add', '-q', '../wt', 'main')
    expect([repo.cli(['sync']).status, repo.read('shared'), repo.at('../wt').git('status', '--porcelain')]).toEqual([
      0,
      'theirs',
      '',
    ])
  })
})
