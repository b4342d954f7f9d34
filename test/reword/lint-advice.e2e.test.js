import { describe, expect, it } from 'vitest'
import { runPrinted } from '../support/printed.js'
import { newRepo } from '../support/repo.js'
import { idOf, subjects, topicRepo } from './support.js'

describe('a failed range check', () => {
  it.each([
    ['--ci', /reword --from \w{10}\n$/, ['fix: one', 'fix: two']],
    ['--last', /reword \w{10}\n$/, ['Fix: One.', 'fix: two']],
    ['--to=HEAD', /default branch already.*\n.*reword --root --force\n$/, ['fix: one', 'fix: two']],
  ])('under %s ends with the command that mends it', (flag, ending, expected) => {
    const repo = topicRepo().history('Fix: One.', 'Fix: Two.')
    const { stdout } = repo.cli(['lint', flag])
    expect(stdout).toMatch(ending)
    runPrinted(repo, `${stdout.trimEnd()} --fix`, 'cc-hooks reword')
    expect(subjects(repo, 'HEAD~2..')).toEqual(expected)
  })

  it.each([
    ['one line', ['chore: a', 'Fix: One.', 'Fix: Two.'], [], 'chore: a'],
    ['below a merge', ['chore: a', 'Fix: One.', 'chore: b'], ['Fix: Two.'], 'chore: a'],
    ['both sides of a merge', ['chore: a', 'chore: b', 'chore: c', 'Fix: One.'], ['Fix: Two.'], 'chore: b'],
  ])('starts below all rejected commits of a whole history: %s', (_, line, side, start) => {
    const repo = newRepo().history('chore: root', ...line)
    if (side.length > 0) {
      repo.git('checkout', '-q', '-b', 'side', idOf(repo, ':/^chore: b'))
      repo.history(...side).git('checkout', '-q', 'main')
      repo.git('merge', '-q', '--no-ff', '-m', 'chore: merge', 'side')
    }
    const { stdout } = repo.cli(['lint', '--to', 'HEAD'])
    expect(stdout).toContain(`reword --from ${idOf(repo, `:/^${start}`).slice(0, 10)}\n`)
  })

  it('starts at the root when rejected commits have no common ancestor', () => {
    const repo = newRepo().history('chore: root', 'Fix: One.')
    repo.git('checkout', '-q', '--orphan', 'other')
    repo.history('Fix: Two.').git('merge', '-q', '--allow-unrelated-histories', '-m', 'chore: merge', 'main')
    expect(repo.cli(['lint', '--to', 'HEAD']).stdout).toMatch(/reword --root\n$/)
  })

  it('gives no command that would be refused for its size', () => {
    const repo = newRepo().history('Fix: One.')
    const next = 'commit refs/heads/main\ncommitter Dev <dev@example.com> 2000000000 +0000\ndata 6\nfix: a\n'
    repo.run('git', ['fast-import'], { input: `${next}from main^0\n${next.repeat(9999)}` })
    expect(repo.cli(['lint', '--to', 'HEAD']).stdout).toMatch(/deeper than the 10000 commits.*give --from\.\n$/)
    expect(repo.cli(['lint', '--to', 'HEAD~1'])).toMatchObject({
      stdout: expect.stringMatching(/reword \w{10}\n$/),
      stderr: '',
    })
  })

  it('leaves out the commits of a base that was merged in, and repeats the choice of rules', () => {
    const repo = topicRepo({ files: { 'rules.json': {} } }).history('Fix: One.')
    repo.git('checkout', '-q', '-b', 'develop', 'main')
    repo.history('Fix: Theirs.').git('checkout', '-q', 'topic')
    repo.git('merge', '-q', '--no-ff', '-m', 'Fix: Merge.', 'develop')
    const { stderr } = repo.cli(['lint', '--from', 'develop', '--format', 'json', '--config', 'rules.json'])
    expect(stderr).toContain(`reword --from ${idOf(repo, 'develop').slice(0, 10)} --config rules.json\n`)
    runPrinted(repo, `${stderr.trimEnd()} --fix`, 'branch:')
    expect(subjects(repo).sort()).toEqual(['Fix: Theirs.', 'fix: merge', 'fix: one'])
  })
})
