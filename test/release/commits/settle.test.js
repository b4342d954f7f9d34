import { createHash } from 'node:crypto'
import { describe, expect, it } from 'vitest'
import { readCommit } from '../../../src/release/commits/read-commit.ts'
import { settle } from '../../../src/release/commits/settle.ts'
import { entryHeader, highestRank, LEVELS } from '../../../src/release/entry.ts'
import { createLinter } from '../../../src/rules/linter.ts'
import { configOf } from '../../support/engine.js'

const id = (index) => createHash('sha1').update(`${index}`).digest('hex')
const RELEASED = id('released')
const SQUASH_LISTS = { release: { squashLists: true } }

/** One release, oldest first. A step is a message, or a merge as its message and the indexes of its parents. */
async function changesOf(steps, settings = {}) {
  const config = await configOf(settings, settings.parserPreset ? 'commitlint' : 'cc-hooks')
  const reader = { config, linter: await createLinter(config) }
  const readings = steps.map((step, index) => {
    const [message, ...parents] = typeof step === 'string' ? [step, index - 1] : step
    return readCommit({ id: id(index), parents: parents.map(id), message: `${message}\n` }, reader)
  })
  const around = { repositoryName: () => 'acme/app', isAncestor: (commit) => commit === RELEASED }
  const { entries, leftOut } = settle(readings.reverse(), around)
  return {
    entries,
    summary: [LEVELS[highestRank(entries) - 1] ?? 'none', ...entries.map(entryHeader)],
    leftOut: leftOut.map(({ reason, text }) => `${reason} ${text}`),
  }
}

const gives = async (_, steps, summary, leftOut) =>
  expect(await changesOf(steps)).toMatchObject({ summary, ...(Array.isArray(leftOut) && { leftOut }) })

describe('a breaking note', () => {
  const notesOf = async (message) => (await changesOf([message])).entries[0].notes

  it.each([
    'config moved.\n\nMigration: run the codemod.',
    'renamed\nBefore: x\nAfter: y',
    'use\n\n    new Thing()\n\n```js\n<!-- kept -->\nRefs: #1\nBREAKING CHANGE: in code\n```',
    'these go:\n\n* a\n\n* b\n\nnode-sass: use sass\nDocs: https://example.com/migrate',
    'these types are gone:\n- feat: use feature\n- fix: use bug',
    'see `<!-- x -->`\n\n<details><summary>How to migrate</summary>\n\nRun it.\n\n</details>',
    'it went, as agreed\nin #12\nand files must\nbe UTF-8\nwhich\nfixes #3\ntoo',
    'gone.\n\nSee #12\n\n## Migration\n\nRun it.',
    'these inputs changed\nclient-id: is required\nsort-by: is gone',
    'None of the old flags work.',
    'No\nlonger runs on Node 16.',
  ])('keeps %j whole', async (note) => {
    expect(await notesOf(`feat: b\n\nBREAKING CHANGE: ${note}`)).toEqual([note])
    expect(await notesOf(`feat: b (#9)\r\n\r\nBREAKING-CHANGE:\r\n\r\n${note}\n\nCloses #1`)).toEqual([note])
  })

  it.each([
    '\n\n* test: cover it\n\n---------\n\nCo-authored-by: A <a@example.com>',
    '\n\n* address review\n\n---------\n\nSigned-off-by: A <a@example.com>',
    '\n\n<!-- Describe what breaks.\n\nBREAKING CHANGE: like this -->',
    ' <!-- a hint -->',
    '\n\n🤖 Generated with [A Tool](https://example.com)',
    '\nChange-Id: I1234',
    '\n\nJira: AB-12',
    '\n\nCloses other/repo#6',
    '\n\nCloses #1. Closes #2',
    '\nfix #1, fix #2',
    '\n\nRelated to !5',
    '\n\nFixes AB#12',
    '\nco-authored-by: A <a@example.com>',
    '\n\nChangelog: removed',
    '\n\nCherry-picked from commit `abcdef12`.',
    '\n\n## Checklist\n\n- [x] Tests',
    '\n\n----\n\n*By submitting this pull request, I agree to the licence*',
    '\n\n(cherry picked from commit 1234567)',
    '\n\nSee merge request acme/app!3',
    '\n\n---\nupdated-dependencies:\n- dependency-name: x',
    '\n\n<details>\n<summary>Release notes</summary>\n\nBREAKING CHANGE: theirs\n</details>',
  ])('ends before %j', async (rest) =>
    expect(await notesOf(`feat: api (#9)\n\nBREAKING CHANGE: gone${rest}`)).toEqual(['gone']),
  )

  const quoted = (tag) => `chore(deps): update x\n\n<${tag}>\n\nBREAKING CHANGE: x drops Node 16\n\n`
  const theirs = ['quoted BREAKING CHANGE: x drops Node 16']
  it.each([
    ['in details', [`${quoted('details')}</details>`], ['none', 'chore(deps): update x'], theirs],
    ['in a quote that was cut off', [quoted('blockquote')], ['none', 'chore(deps): update x'], theirs],
    [
      'in details beside a label',
      [`${quoted('details open>Notes<br')}</details>`],
      ['none', 'chore(deps): update x'],
      theirs,
    ],
    [
      'that Renovate quotes with no HTML',
      ['fix: a\n\nThis PR contains the following updates:\n\n### Release Notes\n\nBREAKING CHANGE: x drops Node 16'],
      ['patch', 'fix: a'],
      theirs,
    ],
    ['under release notes of its own', ['fix: a\n\n### Release Notes\n\nBREAKING CHANGE: b'], ['major', 'fix!: a']],
    ['after details', [`${quoted('details')}</details>\n\nBREAKING CHANGE: ours`], ['major', 'chore(deps)!: update x']],
    ['after prose about details', ['fix: a\n\n<details> was wrong\n\nBREAKING CHANGE: b'], ['major', 'fix!: a']],
    ["in a template's comment", ['fix: a\n\n<!--\nBREAKING CHANGE: describe it\n-->'], ['patch', 'fix: a'], []],
    ['under a heading', ['fix: a\n\nBREAKING CHANGE\nIt is silent now.'], ['major', 'fix!: a']],
    ['under a header that does not parse', ['Drop v1\n\nBREAKING CHANGE: gone'], ['major', 'Drop v1'], []],
    ['that denies it', ['fix: a\n\nBREAKING CHANGE: None'], ['patch', 'fix: a'], ['denied BREAKING CHANGE: None']],
    ['that denies it in a sentence', ['fix: a\n\nBREAKING CHANGE: No breaking changes.'], ['patch', 'fix: a']],
    ['that denies it with a reason', ['fix: a\n\nBREAKING CHANGE: N/A - internal'], ['patch', 'fix: a']],
    [
      'that denies it above more text',
      ['fix: a\n\nBREAKING CHANGE: none\n\nThanks for the report.'],
      ['patch', 'fix: a'],
      ['denied BREAKING CHANGE: none'],
    ],
    ['misspelt', ['fix: a\n\nBreaking change: b'], ['patch', 'fix: a'], ['misspelt Breaking change: b']],
  ])('%s', gives)
})

describe('a merge', () => {
  const merged = (title, ...commits) => [...commits, [title, -1, commits.length - 1]]
  it.each([
    ['squashed by Azure', ['Merged PR 12: feat(api): add paging'], ['minor', 'feat(api): add paging'], []],
    ['squashed by Azure, with no type', ['Merged PR 12: Add paging'], ['none'], ['unparsed Add paging']],
    ['squashed with a space before its title', [' fix: a (#1)'], ['patch', 'fix: a (#1)']],
    ['squashed with its title cut', ['fix: stop the cr… (#1)\n\n…ash\n\nWhy.'], ['patch', 'fix: stop the crash (#1)']],
    ['squashed by Bitbucket', ['Merged in topic (pull request #3)\n\nfix: a'], ['patch', 'fix: a']],
    ['by GitHub', merged('Merge pull request #1 from a/b\n\nfeat: a', 'wip', 'more'), ['minor', 'feat: a'], []],
    [
      'by GitLab',
      merged("Merge branch 'a' into 'main'\n\nfix: a\n\nSee merge request a/b!1", 'wip'),
      ['patch', 'fix: a'],
    ],
    ['by Gitea', merged("Merge pull request 'fix: a' (#1) from a into main", 'wip'), ['patch', 'fix: a']],
    ['with no title', merged("Merge branch 'a'", 'wip'), ['none'], ['unparsed wip']],
    ['whose commits say as much', merged('feat!: drop v1', 'feat!: remove it'), ['major', 'feat!: remove it']],
    ['that says more', merged('feat: a', 'fix: b'), ['minor', 'feat: a', 'fix: b']],
    [
      'that marks its commit as breaking',
      merged('feat!: drop v1 (#2)', 'feat: drop v1'),
      ['major', 'feat!: drop v1 (#2)'],
    ],
    ['beside an unrelated feature', ['feat: a', ['wip', -1], ['feat: b', 0, 1]], ['minor', 'feat: b', 'feat: a']],
    ['of what was released before', [['feat: a', -1, -2]], ['none']],
    [
      'of a cherry-picked commit',
      ['fix: a', [`fix: a\n\n(cherry picked from commit ${id(0)})`, -1], ['Merge', 0, 1]],
      ['patch', 'fix: a'],
    ],
  ])('%s', gives)

  it('keeps a note that only its title has', async () => {
    const { entries } = await changesOf(merged('feat!: a\n\nBREAKING CHANGE: one', 'feat!: a\n\nBREAKING CHANGE: two'))
    expect(entries.map(({ notes }) => notes)).toEqual([['one', 'two']])
  })
})

describe('a list of squashed commits', () => {
  const logged = (...messages) =>
    messages
      .map(
        (text, index) =>
          `commit ${id(index)}\nAuthor: A <a@example.com>\nDate:   today\n\n${text.replace(/^/gm, '    ')}`,
      )
      .join('\n\n')
  it.each([
    'chore: sync (#12)\n\n* feat: add login\n\n* fix!: drop v1\n\n* oops',
    'chore: sync (#12)\n\n- feat: add login\n- fix!: drop v1\n- feat: add login',
    `chore: sync (#12)\n\nSquashed commit of the following:\n\n${logged('feat: add login', 'fix!: drop v1')}`,
  ])('counts by a setting, and is otherwise reported: %j', async (message) => {
    expect(await changesOf([message], SQUASH_LISTS)).toMatchObject({
      summary: ['major', 'chore: sync (#12)', 'feat: add login', 'fix!: drop v1'],
      leftOut: [],
    })
    const { summary, leftOut } = await changesOf([message])
    expect([summary[0], ...leftOut.slice(0, 2)]).toEqual(['none', 'squashed feat: add login', 'squashed fix!: drop v1'])
  })

  it('gives each its own note, and counts neither a repeat of the title nor what was reverted', async () => {
    const message = 'feat: a (#1)\n\n* feat: a\n\n* fix: b\n\nBREAKING CHANGE: c\n\n* feat: d\n\n* Revert "feat: d"'
    const { entries } = await changesOf([message], SQUASH_LISTS)
    expect(entries.map(({ subject, notes }) => [subject, ...notes])).toEqual([['a (#1)'], ['b', 'c']])
  })
})

describe('a revert', () => {
  const undoes = (index) => `This reverts commit ${id(index)}.`
  const gitlabMerge = "Merge branch 'b' into 'main'"
  it.each([
    ["GitHub's", ['feat!: b (#11)', 'Revert "feat!: b" (#12)\n\nReverts acme/app#11']],
    ["GitHub's, with a new title", ['feat!: b (#11)', 'fix: undo b (#12)\n\nReverts acme/app#11']],
    ["GitHub's, with no body", ['feat!: b (#11)', 'Revert "feat!: b (#11)" (#12)']],
    ["Azure's", ['Merged PR 11: feat!: b', "Merged PR 12: Revert 'feat!: b'\n\nReverts !11"]],
    [
      "GitLab's",
      [
        'feat!: b',
        [`${gitlabMerge}\n\nB\n\nSee merge request a/b!11`, -1, 0],
        `Revert "${gitlabMerge}"\n\nThis reverts merge request !11`,
      ],
    ],
    ['by --reference', ['feat!: b', `fix: undo b\n\nThis reverts commit ${id(0).slice(0, 7)} (feat!: b, 2024-01-01).`]],
    [
      'of a merge',
      [
        'feat!: b',
        'fix: c',
        ['Merge', -1, 1],
        `Revert "Merge"\n\nThis reverts commit ${id(2)}, reversing\nchanges made to ${id(-1)}.`,
      ],
    ],
    [
      'that is merged in its turn',
      ['feat!: b', `Revert "feat!: b"\n\n${undoes(0)}`, ['Merge pull request #2 from a/b\n\nRevert "feat!: b"', 0, 1]],
    ],
    ['of all that a titled merge brought', ['wip', ['feat!: b', -1, 0], `Revert "wip"\n\n${undoes(0)}`]],
    ['after a rebase', ['feat!: b', `Revert "feat!: b"\n\n${undoes(99)}`]],
    ['with a number of its own', ['feat!: b (#11)', 'revert: feat!: b (#12)']],
    ['with both numbers', ['feat!: b (#11)', 'revert: feat!: b (#11) (#12)']],
    ['by a number alone', ['feat!: b (#11)', 'revert: #11 (#12)']],
    ['under another type', ['feat!: b (#11)', 'fix(api): revert "feat!: b (#11)" (#12)']],
    ['whose title GitHub cut', ['feat!: big (#11)', 'Revert "feat!: b… (#12)\n\n…ig (#11)"']],
    ['by its header alone', ['feat!: b', 'revert: feat!: b']],
  ])('cancels: %s', async (_, steps) =>
    expect(await changesOf(steps)).toMatchObject({
      summary: ['none'],
      leftOut: expect.arrayContaining([expect.stringMatching(/^reverted feat!: b/)]),
    }),
  )

  it.each([
    ['of a released feature', ['Revert "feat: a"'], ['patch', 'revert: feat: a']],
    ['of a released chore', ['Revert "chore: a"'], ['none', 'revert: chore: a']],
    ['of a released revert', ['Reapply "feat!: a"'], ['major', 'feat!: a']],
    [
      'of a released namesake',
      ['fix: a', `Revert "fix: a"\n\nThis reverts commit ${RELEASED}.`],
      ['patch', 'revert: fix: a', 'fix: a'],
    ],
    ['of another request', ['fix: a (#9)', 'Revert "fix: a (#5)"'], ['patch', 'revert: fix: a (#5)', 'fix: a (#9)']],
    ['in another repository', ['feat: a (#9)', 'fix: b\n\nReverts other/lib#9'], ['minor', 'fix: b', 'feat: a (#9)']],
    ['that is a feature too', ['fix: a', `feat: b\n\n${undoes(0)}`], ['minor', 'feat: b']],
    ['of a part', ['feat: a', `fix: b\n\nThis reverts commit ${id(0)} in part.`], ['minor', 'fix: b', 'feat: a']],
    [
      'that is reverted',
      ['feat: a (#1)', 'Revert "feat: a" (#2)', 'Revert "Revert "feat: a"" (#3)'],
      ['minor', 'feat: a (#1)'],
    ],
  ])('%s', gives)
})

it("leaves out a release's own commit, with no notice", async () => {
  const steps = [
    'release: v1.0.1',
    'release: ui@1.0.1',
    'chore(main): release 1.0.1 (#4)',
    'chore(release): 1.0.1 [skip ci]',
    'chore(release): 1.0.1\n\n### BREAKING CHANGES\n\n* gone',
    'chore(main): release ui 1.0.1 (#4)',
    'chore: release main (#4)',
    'chore: version packages (#4)',
    'chore(release): prepare for v1.0.1',
    'chore(release): publish',
    'chore(version): 1.0.1',
    'chore: v1.0.1',
    'bump: version 1.0.0 → 1.0.1',
    'Release 1.0.1',
    '1.0.1',
  ]
  expect(await changesOf([...steps, 'chore(node): 20.1.0', 'fix(release): sign the tag'])).toMatchObject({
    summary: ['patch', 'fix(release): sign the tag', 'chore(node): 20.1.0'],
    leftOut: [],
  })
})

it.each([
  ['Closes other/repo#6', ['other/repo#6']],
  ['Fixes https://github.com/acme/app/issues/7', ['https://github.com/acme/app/issues/7']],
  ['This closes #1, #2 and #3.\n\nMore.', ['#1', '#2', '#3']],
  ['Note: the colour is #333\nRefs: #333444, AB-1', ['#333444', 'AB-1']],
  ['<details>\n\nFixes #8\n\n</details>', []],
])('%j refers to %j', async (body, references) =>
  expect((await changesOf([`fix: a\n\n${body}`])).entries[0].references).toEqual(references),
)

describe("a team's own form of header", () => {
  const patterned = (headerPattern, labels) => ({
    parserPreset: { parserOpts: { headerPattern, headerCorrespondence: labels.split(' ') } },
  })
  const ticketFirst = patterned(/^\[([A-Z]+-\d+)\] (\w+): (.+)$/, 'ticket type subject')
  it.each([
    ['✨ feat: x', { extends: 'gitmoji' }],
    [':sparkles: feat: x', { extends: 'gitmoji' }],
    ['✨ feat: x', { types: ['✨ feat', '🐛 fix'] }],
    ['[AB-1] feat: x', { header: { ticket: true } }],
    ['[AB-1] feat: x', ticketFirst],
    ['Merged PR 3: [AB-1] feat: x', ticketFirst],
    ['feat: x', ticketFirst],
    ['AB-1 feat: x', patterned(/^[A-Z]+-\d+ (\w+): (.+)$/, 'type subject')],
    ['[FEAT] #12 x', patterned(/^\[(\w+)\] (#\d+) (.+)$/, 'type ticket subject')],
    ['✨ feat: x', patterned(/^(?::\w*:|✨)\s(\w*):\s(.*)$/, 'type subject')],
  ])('%s is a feature under %j, and its revert cancels it', async (header, settings) => {
    expect((await changesOf([header], settings)).summary).toEqual(['minor', expect.stringMatching(/^(✨ )?feat: x$/)])
    expect((await changesOf([header, `Revert "${header}"`], settings)).summary).toEqual(['none'])
  })
})
