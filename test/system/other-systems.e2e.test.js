import { describe, expect, it } from 'vitest'
import { CLI, installedRepo, lacks, newRepo } from '../support/repo.js'
import { withoutProc, withoutProcesses } from '../support/surroundings.js'

const TRIMMING = `sed -i.bak 's/ *$//'`
const INTERRUPTED = { format: 1, state: 'interrupted', message: 'feat: half a thou' }

describe.each([
  ['with no /proc', withoutProc],
  ['where nothing tells of other processes', withoutProcesses],
])('%s', (_, surround) => {
  it.each([{}, { EDITOR: TRIMMING }, { GIT_EDITOR: TRIMMING }])(
    'an untouched editor aborts under --no-verify, with %j',
    (env) => {
      const repo = surround(installedRepo({ branch: 'feat/x' }))
      const { stderr } = repo.run('git', ['commit', '--allow-empty', '-n'], { env })
      expect([stderr, repo.commitCount()]).toEqual(['Aborting commit due to empty commit message.\n', 0])
    },
  )

  it('--no-verify gets past a broken config, and without it the message is kept or never asked for', () => {
    const repo = surround(installedRepo({ config: { typs: [] } }))
    expect([repo.commitInEditor('fix: a').status, repo.commitInEditor('junk', ['-n']).status]).toEqual([1, 0])
  })

  it('an amend leaves an unfinished message on offer', () => {
    const repo = surround(installedRepo()).history('fix: base').write('.git/cc-hooks-draft.json', INTERRUPTED)
    repo.commit('fix: reworded', ['--amend'])
    repo.run('git', ['commit', '--allow-empty'])
    expect(repo.home.read('editor-opened')).toMatch(/^feat: half a thou\n/)
  })

  it.skipIf(lacks('script'))('a terminal that nobody sees gets no prompt', async () => {
    const repo = surround(newRepo({ branch: 'fix/login' }))
    const call = `node '${CLI}' hook prepare-commit-msg $1`
    repo.script('.git/hooks/prepare-commit-msg', `script -qec "${call}" /dev/null >/dev/null`)
    await repo.terminal('git', ['commit', '--allow-empty']).exit()
    expect(repo.home.read('editor-opened')).toMatch(/^(fix|.*# fix):/s)
  })

  it('a person gets the prompt', async () => {
    const repo = surround(installedRepo())
    expect([await repo.commitAtTerminal('a'), repo.lastMessage()]).toEqual([0, 'feat: a'])
  })
})

describe('from ps', () => {
  it('--cleanup is learned, and not from the words of a message', () => {
    const repo = withoutProc(installedRepo())
    expect(repo.commit('# hint\nfix: a', ['--cleanup=strip']).status).toBe(0)
    expect(repo.commitInEditor('# hint\nfix: a', ['--cleanup', 'verbatim']).status).toBe(1)
    expect(repo.commit('# hint\nfix: pass --cleanup=strip on').status).toBe(1)
  })

  it('a background job is known', async () => {
    const repo = withoutProc(installedRepo())
    await repo.terminal('bash', ['-c', 'set -m; git commit --allow-empty & wait']).exit()
    expect(repo.editorOpened()).toBe(true)
  })

  it('nothing is asked for a plain -m', () => {
    const repo = withoutProc(installedRepo())
    repo.home.script('bin/ps', ': > "$HOME/asked"')
    repo.commit('fix: a', [], { env: { PATH: `${repo.home.file('bin')}:${repo.env.PATH}` } })
    expect([repo.commitCount(), repo.home.has('asked')]).toEqual([1, false])
  })
})
