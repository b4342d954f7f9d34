import fc from 'fast-check'
import { expect, it } from 'vitest'
import { createLinter } from '../../../../src/rules/linter.ts'
import { SEED } from '../../../support/engine.js'
import { lacks, newRepo } from '../../../support/repo.js'
import { learnIn } from '../support.js'

const MESSAGES = Number(process.env.TEST_RUNS ?? 100)

const CONFIGS = {
  defaults: '',
  'types and a sign-off': `[general]
ignore = B6, title-trailing-punctuation,T5
contrib=contrib-title-conventional-commits,CC1
[contrib-title-conventional-commits]
types = feat,fix,
  hot-fix
[title-max-length]
line-length: 50
[B5]
min-length=0
`,
  'patterns and ignores': String.raw`[general]
ignore=body-is-missing,body-min-length,B4
ignore-revert-commits=false
regex-style-search=true
[title-match-regex]
regex=^(?P<type>feat|fix|docs)(\([\w\-]+\))?\: \w
[title-must-not-contain-word:ours]
words=todo,100%%
[title-min-length]
min-length=12
[ignore-by-title]
regex=release \d+$
[ignore-by-body]
regex=^Skip:
[ignore-by-author-name]
regex=\[bot\]\Z
[ignore-body-lines]
regex=https?://
[body-max-line-length]
line-length=60
`,
  'a pattern for the body': String.raw`[general]
ignore=T1,T3,T5,B1,B3,B5
ignore-fixup-commits=false
contrib=CC2
[body-match-regex]
regex=(?i)refs: #\d+$
[ignore-by-title]
regex=release
[author-valid-email]
regex=[^@]+@example\.com
`,
}

/** Mostly the first value, so that many messages break a single rule or none. */
const usually = (usual, ...others) =>
  fc.oneof({ arbitrary: fc.constant(usual), weight: 3 }, { arbitrary: fc.constantFrom(...others), weight: 1 })
const nearLimits = (fill, ...limits) => limits.flatMap((limit) => [fill.repeat(limit), fill.repeat(limit + 1)])
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''))

const commit = fc.record({
  author: usually(
    { name: 'Dev', email: 'dev@example.com' },
    { name: 'sync[bot]', email: 'bot@example.org' },
    { name: 'Dev', email: 'dev@host' },
  ),
  message: joined(
    usually(
      'fix: ',
      '',
      'feat(api): ',
      'hot-fix: ',
      'docs(é-b)!: ',
      'Fix: ',
      'job: ',
      'fix:',
      'Revert ',
      'fixup! ',
      ' fix: ',
    ),
    usually(
      'stop the crash',
      'a',
      '修复崩溃',
      'WIP now',
      'wiping',
      'a todo',
      'a\tb',
      'release 12',
      ...nearLimits('é', 45, 67),
    ),
    usually('', '.', '?', ';', ' '),
    usually(
      '\n\nIt read past the end of the list.',
      '',
      '\nNo blank line above this.',
      '\n\nShort.',
      '\n\nA tab\tin a longer line.',
      '\n\nA space at the end of it. \nMore.',
      '\n\nSkip: all of the rules',
      '\n\ngitlint-ignore: all',
      `\n\nSee https://example.com/${'a'.repeat(70)}`,
      ...nearLimits('x', 19, 60, 80).map((line) => `\n\n${line}`),
    ),
    usually('\n\nSigned-off-by: Dev <dev@example.com>\nRefs: #1', '', '\n\nrefs: #2', '\n\nsigned-off-by Dev'),
  ),
})

it.skipIf(lacks('gitlint')).each(Object.entries(CONFIGS))(
  "gives gitlint's verdicts under %s",
  async (_, gitlintFile) => {
    const repo = newRepo({ files: { '.gitlint': gitlintFile } })
    const { lint } = await createLinter((await learnIn(repo)).config)
    const commits = fc.sample(commit, { seed: SEED, numRuns: MESSAGES })
    const input = commits.map(
      ({ author: { name, email }, message }) =>
        `commit refs/heads/main\ncommitter ${name} <${email}> 1 +0000\ndata ${Buffer.byteLength(message) + 1}\n${message}\n\n`,
    )
    expect(repo.run('git', ['fast-import', '--quiet'], { input: input.join('') }).status).toBe(0)

    const { stderr } = repo.run('gitlint', ['--ignore-stdin', '--commits', 'main'])
    const theirs = repo
      .git('rev-list', '--reverse', 'main')
      .split('\n')
      .map((id) => !stderr.includes(`Commit ${id.slice(0, 10)}:`))
    const ours = await Promise.all(commits.map(({ message, author }) => lint(message, { author })))
    expect(commits.filter((_, index) => ours[index].valid !== theirs[index])).toEqual([])
    expect(new Set(theirs)).toEqual(new Set([true, false]))
  },
)
