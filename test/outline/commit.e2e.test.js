import { describe, expect, it } from 'vitest'
import { runPrinted } from '../support/printed.js'
import { installedRepo, lacks, newRepo } from '../support/repo.js'
import { KEY } from '../support/terminal.js'
import { withConflict, withRemote } from '../workflow/support.js'

const MESSAGE = 'fix: añadir 登录'
const readyRepo = () => newRepo().stage().write('commit_message.md', `${MESSAGE}\n\n\n`)
const remoteHead = (repo, branch = 'main') => repo.at('../remote.git').git('log', '-1', '--format=%s', branch)

describe('commit', () => {
  it.each([
    ['a commit', [], (repo) => repo.history('fix: other'), 'HEAD moved'],
    ['a commit', ['--amend'], (repo) => repo.history('fix: other'), 'HEAD moved'],
    ['a staged file', [], (repo) => repo.stage('.env'), 'what is staged for .env changed'],
    ['an edit', ['-a'], (repo) => repo.write('file.txt', 'unseen'), 'the file file.txt changed'],
  ])('refuses after %s during its question, with %j', async (_, args, event, said) => {
    const repo = readyRepo().history('fix: base').stage()
    const terminal = repo.cliAtTerminal(['-c', ...args])
    await terminal.see('Commit this?')
    event(repo)
    const state = () => [repo.git('log'), repo.git('status', '-s'), repo.read('commit_message.md')]
    const before = state()
    terminal.type(KEY.enter)
    expect([await terminal.exit(), state(), terminal.screen()]).toEqual([1, before, expect.stringContaining(said)])
  })

  it('does not commit conflict markers with -a, but takes the resolved file', () => {
    const repo = withConflict(newRepo())
    repo.cli(['-g'])
    expect(repo.cli(['-c', '-y', '-a'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('conflicts:\n  a'),
    })
    expect([repo.write('a', 'both').cli(['-c', '-y', '-a']).status, repo.git('show', 'HEAD:a')]).toEqual([0, 'both'])
  })

  it('with --short lists the files, and neither pushes nor gives up the outline', () => {
    const repo = withRemote(newRepo().history('fix: base')).history('fix: local').stage()
    const { stdout } = repo.write('commit_message.md', 'fix: precious').cli(['-c', '-p', '--short'])
    repo.cli(['-g'])
    expect([stdout, remoteHead(repo), repo.read('commit_message.md')]).toEqual([
      expect.stringContaining('A  file.txt'),
      'fix: base',
      expect.stringContaining('precious'),
    ])
  })

  it('-d is a dry run', () => {
    const repo = readyRepo()
    expect([repo.cli(['-c', '-d']).stdout, repo.commitCount()]).toEqual([expect.stringContaining('would commit'), 0])
  })

  // macOS has a clipboard of its own, which a test must leave alone.
  const overSsh = { SSH_CONNECTION: 'set' }

  it('--copy hands the message to the first tool that works, and commits nothing', () => {
    const repo = readyRepo()
    repo.home.script('bin/xclip', 'exit 1')
    repo.home.script('bin/xsel', 'cat > "$HOME/copied"')
    const env = { ...overSsh, DISPLAY: 'none', PATH: `${repo.home.file('bin')}:${repo.env.PATH}` }
    expect(repo.cli(['-c', '--copy'], { env }).status).toBe(0)
    expect([repo.home.read('copied'), repo.commitCount()]).toEqual([MESSAGE, 0])
  })

  it('--copy turns to the terminal, and fails without one', async () => {
    const repo = readyRepo()
    const terminal = repo.cliAtTerminal(['-c', '--copy'], { env: overSsh })
    await terminal.see('the terminal was asked')
    expect(terminal.raw()).toContain(`\x1b]52;c;${Buffer.from(MESSAGE).toString('base64')}\x07`)
    expect(repo.cli(['-c', '--copy'], { env: overSsh }).status).toBe(1)
  })
})

it("asks for no subject under Rona's commit_message.disabled", async () => {
  const config = `commit_template = "{commit_type}: release {version}"
    [commit_message]\ndisabled = true\n[[commit_extra_fields]]\nname = "version"`
  const repo = installedRepo({ files: { '.rona.toml': config } }).stage()
  const terminal = repo.cliAtTerminal(['-g', '-i'])
  await terminal.answer({ Type: 'fix', version: '1.2', Preview: '' })
  await terminal.exit()
  expect([repo.cli(['-c', '-y']).status, repo.lastMessage()]).toEqual([0, 'fix: release 1.2'])
})

describe('commit and push', () => {
  const withOutline = (message = 'fix: a') =>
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
    const repo = withOutline()
    expect([repo.cli(args).status, remoteHead(repo)]).toEqual([0, 'fix: a'])
  })

  it('pushes a new branch, and an amend with the flag that is for push', () => {
    const repo = withOutline()
    repo.git('checkout', '-q', '-b', 'feature/new-feature')
    repo.cli(['-c', '-p'])
    repo.write('commit_message.md', 'fix: b').cli(['-c', '-p', '--amend', '--force-with-lease'])
    expect([remoteHead(repo, 'feature/new-feature'), repo.commitCount()]).toEqual(['fix: b', 2])
  })

  it('gives a new branch its upstream when it is named, and leaves one that it has', () => {
    const repo = withOutline()
    repo.git('checkout', '-q', '-b', 'topic')
    repo.git('remote', 'add', 'second', '../remote.git')
    for (const remote of ['origin', 'second']) repo.cli(['-p', remote, 'topic'])
    expect(repo.git('rev-parse', '--abbrev-ref', '@{upstream}')).toBe('origin/topic')
  })

  it("warns when the outline is the last commit's message", () => {
    const repo = withOutline()
    const [first, second] = [1, 2].map(() => repo.stage().cli(['-c', '-u']).stderr)
    expect([first, second].map((text) => text.includes("last commit's message"))).toEqual([false, true])
    runPrinted(repo, second, 'For a new one')
    expect(repo.read('commit_message.md')).not.toContain('fix: a')
  })

  it('asks on a terminal, unless told -y', async () => {
    const repo = withOutline()
    const terminal = repo.cliAtTerminal(['-c'])
    await terminal.see('fix: a')
    terminal.type(KEY.ctrlC)
    expect([await terminal.exit(), repo.commitCount()]).toEqual([130, 1])
    expect([await repo.cliAtTerminal(['-c', '-y']).exit(), repo.commitCount()]).toEqual([0, 2])
  })

  it('loses nothing to a dry run or a rejection, and forwards --no-verify', () => {
    const repo = withOutline('junk')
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

  it('says so when only the push fails, and prints the push to try again', () => {
    const repo = withOutline()
    const { status, stderr } = repo.cli(['-c', '-p', 'second', "main:it's"])
    expect([status, stderr]).toEqual([1, expect.stringContaining('made, but not pushed')])
    repo.git('remote', 'add', 'second', '../remote.git')
    runPrinted(repo, stderr, 'To try again')
    expect(remoteHead(repo, "it's")).toBe('fix: a')
  })

  it('says how to write a missing outline', () => {
    const repo = newRepo().stage()
    const { status, stderr } = repo.cli(['-c'])
    runPrinted(repo, stderr, 'Write it with')
    expect([status, repo.read('commit_message.md')]).toEqual([1, expect.stringContaining('update 1 file')])
  })

  it('gives the hook the config of --config', () => {
    const repo = withOutline('job - a').write(
      '.rona.ci.toml',
      'commit_types = ["job"]\ntemplate = "{commit_type} - {message}"',
    )
    expect([repo.cli(['--config', '.rona.ci.toml', '-c', '-p']).status, remoteHead(repo)]).toEqual([0, 'job - a'])
  })

  it.skipIf(lacks('ssh-keygen'))('signs as Git is set to, and warns only when that is not so', () => {
    const repo = withOutline()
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
