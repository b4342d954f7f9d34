import { describe, expect, it } from 'vitest'
import { printedCommand, runInShell } from '../support/printed.js'
import { newRepo } from '../support/repo.js'
import { build, subjects } from './support.js'

describe('bump', () => {
  const v1 = ['feat: a', '@v1.2.3']
  it.each([
    [[...v1, 'fix: b', 'docs: c'], [], '1.2.4'],
    [[...v1, 'FEAT: b', 'fix: c'], [], '1.3.0'],
    [[...v1, 'docs!: b'], [], '2.0.0'],
    [[...v1, 'fix: b\n\nBREAKING-CHANGE: c'], [], '2.0.0'],
    [[...v1, 'fix: b\n\nThe guide says when a\nbreaking change: needs a major bump.'], [], '1.2.4'],
    [['feat: a', '@v1.10.0', 'fix: b', '@v1.9.0', '@other-9.0.0', 'fix: c'], [], '1.10.1'],
    [['feat: a', '@0.3.1', 'feat!: b'], [], '0.4.0'],
    [['fix: a'], [], '0.1.0'],
    [[...v1, 'feat: b'], ['--pre', 'beta'], '1.3.0-beta.0'],
    [[...v1, 'feat: b', '@v1.3.0-beta.0', 'fix: c'], ['--pre', 'beta'], '1.3.0-beta.1'],
    [[...v1, 'feat: b', '@v1.3.0-beta.4'], ['--pre', 'rc'], '1.3.0-rc.0'],
    [[...v1, 'feat: b', '@v1.3.0-beta.0', 'fix!: c'], ['--pre', 'beta'], '2.0.0-beta.0'],
    [[...v1, 'fix: b', '@v2.0.0-rc.1'], [], '2.0.0'],
    [[...v1, 'feat!: b', '@v1.3.0-rc.5', 'fix: c'], ['--pre', 'rc'], '1.3.0-rc.6'],
    [[...v1, 'feat!: b', '@v1.3.0-rc.5'], [], '1.3.0'],
    [['feat: a', '@v0.9.0'], ['--as', '1.0.0'], '1.0.0'],
    [['feat: a', '@ui@2.0.0', '@v9.0.0', 'fix: b'], ['--tag-prefix', 'ui@'], '2.0.1'],
  ])('%j with %j is %s', (steps, args, version) =>
    expect(build(steps).cli(['bump', ...args])).toMatchObject({ status: 0, stdout: `${version}\n` }),
  )

  it('says on stderr when there is nothing to release, and lists what does not parse', () => {
    const { status, stdout, stderr } = build([...v1, 'docs: b', 'junk']).cli(['bump'])
    expect([status, stdout, stderr]).toEqual([
      0,
      '',
      expect.stringMatching(/left out 1 commit.* junk\n.*nothing to release since v1.2.3/s),
    ])
  })

  it('explains itself, also as JSON', () => {
    const repo = build([...v1, 'fix: b', 'feat(ui): c'])
    const commit = repo.git('rev-parse', 'HEAD')
    expect(repo.cli(['bump', '--explain'])).toMatchObject({
      stdout: '1.3.0\n',
      stderr: `minor, for:\n  ${commit.slice(0, 7)} feat(ui): c\n`,
    })
    expect(JSON.parse(repo.cli(['bump', '--json']).stdout)).toEqual({
      current: '1.2.3',
      next: '1.3.0',
      tag: 'v1.3.0',
      bump: 'minor',
      commits: [{ commit, type: 'feat', scope: 'ui', subject: 'c', breaking: false }],
    })
  })

  it.each([
    [{ '.cc-hooksrc.json': { types: { job: { bump: 'minor' } } } }, 'job: b'],
    [{ '.rona.toml': '' }, '[2] (feat on main) B'],
    [
      {
        '.commitlintrc.json': {
          parserPreset: { parserOpts: { headerPattern: '^(\\w+) - (.+)', headerCorrespondence: ['type', 'subject'] } },
        },
      },
      'feat - b',
    ],
  ])('reads commits as the hook does, under %j', (files, message) =>
    expect(build([...v1, message], newRepo({ files })).cli(['bump']).stdout).toBe('1.3.0\n'),
  )

  it('ignores a tag that HEAD does not reach, and refuses to make it again', () => {
    const repo = build([...v1, 'fix: elsewhere', '@v1.2.4'])
    repo.git('reset', '-q', '--hard', 'HEAD~1')
    expect(repo.history('fix: here').cli(['bump']).stdout).toBe('1.2.4\n')
    expect([repo.cli(['bump', '--tag']).stderr, repo.has('CHANGELOG.md')]).toEqual([
      expect.stringContaining('v1.2.4 exists already'),
      false,
    ])
  })

  it('releases a hotfix that was tagged on an older line and then merged', () => {
    const repo = build(['feat: a', '@v1.0.0'])
    repo.git('checkout', '-q', '-b', 'old')
    build(['fix: back', '@v1.0.1'], repo).git('checkout', '-q', 'main')
    build(['feat: b', '@v1.1.0'], repo).git('merge', '-q', '--no-edit', 'old')
    expect([repo.cli(['bump']).stdout, subjects(repo)]).toEqual(['1.1.1\n', [[null, 'back']]])
  })

  it('makes a new pre-release of a stable release that was merged into its line', () => {
    const repo = build(['feat: a', '@v1.0.0'])
    repo.git('checkout', '-q', '-b', 'old')
    build(['fix: b', '@v1.0.1'], repo).git('checkout', '-q', 'main')
    build(['feat!: c', '@v2.0.0-rc.0'], repo).git('merge', '-q', '--no-edit', 'old')
    expect(repo.cli(['bump', '--pre', 'rc']).stdout).toBe('2.0.0-rc.1\n')
  })

  it('cancels each commit that one revert names', () => {
    const repo = build([...v1, 'fix: b', 'feat: c', 'feat!: d'])
    repo.history(
      `revert: both\n\n${['HEAD~1', 'HEAD'].map((name) => `This reverts commit ${repo.git('rev-parse', name)}.`).join('\n')}`,
    )
    expect(repo.cli(['bump']).stdout).toBe('1.2.4\n')
  })

  it('cancels a reverted merge, and lists it under --explain', () => {
    const repo = build(v1)
    repo.git('checkout', '-q', '-b', 'side')
    repo.stage().history('feat!: b').git('checkout', '-q', 'main')
    repo.git('merge', '-q', '--no-ff', '--no-edit', 'side')
    repo.git('revert', '--no-edit', '-m', '1', 'HEAD')
    expect(repo.cli(['bump', '--explain'])).toMatchObject({
      stdout: '',
      stderr: expect.stringMatching(/by reverting:.* feat!: b\n/s),
    })
  })

  it('finds a tag of a tag, and points to newer tags with a prefix', () => {
    const repo = build(['feat: a', '@inner'])
    repo.git('tag', '-a', '-m', 'outer', 'v1.0.0', 'inner')
    build(['feat: b', '@pkg-v3.0.0'], repo)
    expect(subjects(repo, '--all')).toEqual([
      [null, 'b'],
      ['1.0.0', 'a'],
    ])
    const { stderr } = repo.cli(['bump'])
    expect(stderr).toContain('--tag-prefix pkg-v\n')
    expect(runInShell(repo.history('fix: c'), `cc-hooks bump ${/add: (.*)/.exec(stderr)[1]}`).stdout).toBe('3.0.1\n')
  })

  it('gives an error in a shallow clone', () => {
    const repo = build([...v1, 'feat: b', 'fix: c'])
    repo.git('clone', '-q', '--depth', '1', `file://${repo.path}`, '../clone')
    const clone = repo.at('../clone')
    for (const command of ['bump', 'changelog']) {
      expect(clone.cli([command])).toMatchObject({ status: 9, stdout: '' })
    }
    runInShell(clone, printedCommand(clone.cli(['bump']).stderr, 'Fetch the rest').replace(/ \(in .*/, ''))
    expect(clone.cli(['bump']).stdout).toBe('1.3.0\n')
  })
})
