import { renameSync, rmSync, symlinkSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { printedAtTerminal, runPrinted } from '../support/printed.js'
import { newRepo } from '../support/repo.js'
import { KEY } from '../support/terminal.js'
import { withConflict } from './support.js'

const status = (repo) => repo.git('-c', 'core.quotePath=false', 'status', '--short').split('\n')
const trackedRepo = (...names) =>
  names.reduce((repo, name) => repo.stage(name, `${name}\n`), newRepo()).history('fix: base')
const editedRepo = (...names) => names.reduce((repo, name) => repo.write(name, 'edited\n'), trackedRepo(...names))

describe('reset', () => {
  it('unstages what is named, both sides of a rename, and then all', () => {
    const repo = trackedRepo('old', 'src/a').stage('src/a').stage('src/b')
    repo.git('mv', 'old', 'new')
    expect(repo.cli(['reset', '--dry-run']).stdout).toContain('Would unstage 3 files.')
    repo.at('src').cli(['reset', 'a', '../new'])
    expect(status(repo)).toEqual([' D old', ' M src/a', 'A  src/b', '?? new'])
    repo.cli(['reset'])
    expect(repo.git('diff', '--cached')).toBe('')
  })

  it('works before the first commit', () => {
    const repo = newRepo().stage('a')
    expect([repo.cli(['reset']).status, status(repo)]).toEqual([0, ['?? a']])
  })

  it('keeps a conflict and its merge', () => {
    const repo = withConflict(newRepo())
    expect(repo.cli(['reset']).stderr).toMatch(/a has a conflict.*a merge is under way/s)
    expect([status(repo), repo.has('.git/MERGE_HEAD')]).toEqual([['UU a', '?? b'], true])
  })
})

describe('restore', () => {
  it('takes names literally, keeps what is staged or untracked, and can be undone', () => {
    const repo = editedRepo('[id].js', 'i.js', 'src/é', 'src/gone', 'src2')
    repo.stage('src/é', 'staged\n').write('src/é', 'edited\n').write('src/new', '')
    rmSync(repo.file('src/gone'))
    const { stdout } = repo.cli(['restore', '-y', '[id].js', 'src/'])
    expect(status(repo)).toEqual([' M i.js', 'M  src/é', ' M src2', '?? src/new'])
    runPrinted(repo.at('src'), stdout, 'To undo')
    expect(status(repo)).toEqual([' M [id].js', ' M i.js', 'MM src/é', ' M src2', '?? src/new'])
  })

  it.each([
    ['a clean filter', (repo) => repo.write('.gitattributes', '* filter=strip')],
    ['line-end conversion', (repo) => repo.git('config', '--global', 'core.autocrlf', 'input')],
    [
      'a filter, in a linked worktree whose name needs quotes',
      (repo) => {
        repo.write('.git/info/attributes', '* filter=strip text ident').git('worktree', 'add', '-qd', "../it's $here")
        return repo.at("../it's $here")
      },
    ],
  ])('is undone byte for byte under %s', (_, prepare) => {
    const base = trackedRepo('a')
    base.git('config', '--global', 'filter.strip.clean', 'sed /secret/d')
    const repo = prepare(base) || base
    const text = 'new\r\nsecret\n$Id: 1 $'
    const { stdout } = repo.write('a', text).cli(['restore', '-y', 'a'])
    expect(repo.read('a')).toBe('a\n')
    repo.git('gc', '-q')
    runPrinted(repo.home, stdout, 'To undo')
    expect([repo.read('a'), repo.git('diff', '--cached')]).toEqual([text, ''])
  })

  it('with no name points to the checklist', async () => {
    const repo = editedRepo('a')
    const terminal = printedAtTerminal(repo, repo.cli(['restore']).stderr, 'pick them')
    expect(await terminal.see('Files to restore')).toContain('modified')
  })

  it.each([
    [['-y'], 'name the files'],
    [['-y', ''], 'a file name is empty'],
    [['-y', '*'], 'there is no file "*"'],
    [['-y', 'b', 'a'], 'Did you mean ../a?'],
    [['-y', '../..'], 'outside the worktree'],
    [['b'], 'pass --yes'],
    [['-y', '--dry-run', 'b'], 'Would restore 1 file.'],
  ])('%j discards nothing', (args, said) => {
    const repo = editedRepo('a', 'src/b')
    expect(repo.at('src').cli(['restore', ...args]).output).toContain(said)
    expect(status(repo)).toEqual([' M a', ' M src/b'])
  })

  it('overwrites nothing that is in the way, announced or in conflict', () => {
    const repo = trackedRepo('file', 'folder/a', 'linked/a')
    for (const name of ['file', 'folder']) rmSync(repo.file(name), { recursive: true })
    renameSync(repo.file('linked'), repo.file('real'))
    symlinkSync('real', repo.file('linked'))
    repo.writeAll({ 'file/work': 'w', folder: 'w', announced: 'w' }).git('add', '-N', 'announced')
    const before = status(repo)
    expect([repo.cli(['restore', '-y', '.']).status, status(repo), repo.read('announced')]).toEqual([1, before, 'w'])
    const merging = withConflict(newRepo())
    expect([merging.cli(['restore', '-y', 'a']).status, merging.read('a')]).toEqual([
      1,
      expect.stringContaining('<<<<'),
    ])
  })

  it('takes Enter for no, also when the config is the broken file', async () => {
    const repo = editedRepo('.cc-hooksrc.json')
    for (const [keys, exit, left] of [
      ['\r', 130, ' M .cc-hooksrc.json'],
      [`${KEY.down}\r`, 0, ''],
    ]) {
      const terminal = repo.cliAtTerminal(['restore', '.'])
      await terminal.see('modified: .cc-hooksrc.json')
      terminal.type(keys)
      expect([await terminal.exit(), status(repo)]).toEqual([exit, [left]])
    }
  })
})

describe('the checklist', () => {
  it('stages, unstages and restores only what is ticked', async () => {
    const repo = editedRepo('a', 'b', 'c').write('d.log', '')
    async function tick(args, keys, env) {
      const terminal = repo.cliAtTerminal(args, { env })
      await terminal.see('Files to')
      terminal.type(keys)
      return [await terminal.exit(), status(repo).join()]
    }
    expect(await tick(['-a', '-i'], ` ${KEY.ctrlC}`)).toEqual([130, ' M a, M b, M c,?? d.log'])
    expect(await tick(['-a', '-i', '*.log'], ` ${KEY.up} \r`)).toEqual([0, 'M  a, M b,M  c,?? d.log'])
    expect(await tick(['reset', '-i'], '9\r2\r', { CC_HOOKS_PLAIN: '1' })).toEqual([0, 'M  a, M b, M c,?? d.log'])
    expect(await tick(['restore', '-i', '-y'], 'c \r')).toEqual([0, 'M  a, M b,?? d.log'])
  })

  it.each([
    [[], ' \r', 'Unstaged 1 excluded file.', 'M  a,A  b,?? d.log'],
    [['--dry-run'], ' \r', 'Would unstage 1 excluded file.', ' M a,A  b,A  d.log'],
    [[], KEY.ctrlC, 'cancelled', ' M a,A  b,A  d.log'],
  ])('of -a %j, after %j, says "%s" of a staged file that is excluded', async (flags, keys, said, left) => {
    const repo = editedRepo('a').stage('b').stage('d.log')
    const terminal = repo.cliAtTerminal(['-a', '-i', ...flags, '*.log'])
    await terminal.see('Files to')
    terminal.type(keys)
    await terminal.exit()
    expect([terminal.screen(), status(repo).join()]).toEqual([expect.stringContaining(said), left])
  })

  it.each([
    ['-a', 'name the files to exclude'],
    ['reset', 'name the files to unstage'],
    ['restore', 'name the files to restore'],
  ])('of %s says, with no terminal, what a name would do', (command, said) => {
    expect(editedRepo('a').stage('b').cli([command, '-i'])).toMatchObject({
      status: 9,
      stderr: expect.stringContaining(said),
    })
  })
})

it.each([
  [['restore', 'a'], `${KEY.down}\r`, (repo) => repo.write('a', 'unseen work'), 'the file a changed'],
  [['restore', 'a'], `${KEY.down}\r`, (repo) => repo.git('checkout', '-q', '-b', 'side'), 'HEAD moved'],
  [['restore', '-i', '-y'], ' \r', (repo) => repo.write('a', 'unseen work'), 'the file a changed'],
  [['-a', '-i'], ' \r', (repo) => repo.write('a', 'a secret'), 'the file a changed'],
  [['-a', '-i'], ' \r', (repo) => repo.history('fix: other'), 'HEAD moved'],
  [['reset', '-i'], ' \r', (repo) => repo.stage('b', 'only staged').write('b', ''), 'what is staged for b changed'],
])('%j changes nothing if the repository has changed during its question (%#)', async (args, keys, event, said) => {
  const repo = editedRepo('a').stage('b')
  const terminal = repo.cliAtTerminal(args)
  await terminal.see('◆')
  event(repo)
  const state = () => [repo.git('diff'), repo.git('diff', '--cached')]
  const before = state()
  terminal.type(keys)
  expect([await terminal.exit(), state(), terminal.screen()]).toEqual([1, before, expect.stringContaining(said)])
})
