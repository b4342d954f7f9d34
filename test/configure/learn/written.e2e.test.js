import { describe, expect, it } from 'vitest'
import { createLinter } from '../../../src/rules/linter.ts'
import { passing } from '../../config/support.js'
import { newRepo } from '../../support/repo.js'
import { learnIn } from './support.js'

const learn = (files) => learnIn(newRepo({ files }))
const hook = (id, ...args) => ({ '.pre-commit-config.yaml': { repos: [{ repo: 'x', hooks: [{ id, args }] }] } })
const workflow = (inputs, uses = 'amannn/action-semantic-pull-request@v5') => ({
  '.github/workflows/a.yml': 'broken: [',
  '.github/workflows/title.yml': `jobs:\n  a:\n    steps:\n      - uses: ${uses}\n        with: ${JSON.stringify(inputs)}`,
})
const words = (length) => 'a '.repeat(length).slice(0, length)

describe("the translation accepts and rejects what the team's tool does", () => {
  it.each([
    ['a title workflow', workflow({}), [`fix: Handle it. ${words(120)}`, 'fix: a\nb'], ['job: a', 'Handle it']],
    [
      "a title workflow's inputs",
      workflow({ types: 'fix\ndeps\n', scopes: 'api\nui', requireScope: true, subjectPattern: '^[A-Z].+$' }),
      ['fix(api): Handle it', 'deps(api, ui): Bump it'],
      ['fix(api): handle it', 'fix: Handle it', 'fix(db): Handle it', 'feat(ui): Add it'],
    ],
    [
      "a title workflow's patterns",
      workflow({ types: 'fix\nAB\\d+', scopes: 'api\nui-.+', disallowScopes: 'ui-old', subjectPattern: '(?![A-Z]).+' }),
      ['AB12: a', 'fix(ui-list,api): a'],
      ['feat: a', 'fix(db): a', 'fix(api,ui-old): a', 'fix: CSV export'],
    ],
    [
      'the lists of an older title workflow',
      workflow({ types: 'fix, job deps' }, 'amannn/action-semantic-pull-request@v4.6.0'),
      ['job: a', 'deps: a'],
      ['feat: a'],
    ],
    [
      "semantic-release's commit",
      { '.releaserc': 'plugins: [[git, { message: "Ship $'.concat('{nextRelease.version}" }]]') },
      ['Ship 1.2.0'],
      ['Ship it'],
    ],
    [
      'the Semantic PRs app',
      { '.github/semantic.yml': 'types: [job]\nscopes: [a]' },
      ['job(a): B'],
      ['job(b): a', 'fix: a'],
    ],
    [
      'commitizen',
      { 'pyproject.toml': '[tool.commitizen]\nversion = "1.0.0"' },
      ['bump: version 1.0.0 → 1.0.1', 'fix: Handle it.', 'Merge it all'],
      ['job: a', 'fix: a\nb'],
    ],
    [
      "commitizen's settings",
      {
        '.cz.yaml':
          'commitizen:\n  bump_message: Ship $new_version\n  message_length_limit: 9\n  allowed_prefixes: ["[ci]"]',
      },
      ['Ship 1.20.0', '[ci] any text', 'fix: 6789'],
      ['Ship it', 'fix: 67890', 'Merge it'],
    ],
    [
      "commitizen's own pattern",
      {
        '.cz.toml': "[tool.commitizen]\nname = 'cz_customize'\ncustomize.schema_pattern = '(feature|bug fix):(\\s.*)'",
      },
      ['feature: a', 'bug fix: A'],
      ['fix: a', 'a feature: b'],
    ],
    ["commitizen's Jira rules", { 'cz.json': { commitizen: { name: 'cz_jira' } } }, ['AB-1 #done'], ['fix: a']],
    ["commitizen's hook", hook('commitizen'), ['bump: A'], ['job: a']],
    [
      'cocogitto',
      { 'cog.toml': 'scopes = ["api"]\n[commit_types]\nhotfix = { changelog_title = "Hot" }\nperf = {}' },
      ['hotfix(api): Stop it.', 'fix: a'],
      ['perf: a', 'fix(db): a', 'fixup! fix: a'],
    ],
    [
      "committed's defaults",
      { 'committed.toml': '' },
      ['Add it', `Add ${words(45)} overlongword`, 'Drop the wip label'],
      ['add it', 'Added it', 'Add it!', `Add ${words(50)}b`, 'WIP Add it', `Add it\n\n${words(80)}`],
    ],
    [
      "committed's settings",
      {
        'committed.toml':
          'style = "conventional"\nsubject_capitalized = false\nsubject_length = 0\nallowed_scopes = ["a"]',
      },
      ['fix: add it', `fix(a): Add ${words(55)}`],
      ['ci: add it', 'fix(b): add it', 'Add it'],
    ],
    ['conventional-pre-commit', hook('conventional-pre-commit'), ['ci: Add it.', 'merge it'], ['job: a']],
    [
      "conventional-pre-commit's arguments",
      hook('conventional-pre-commit', '--strict', '--scopes', 'a,b', '--force-scope', 'job'),
      ['job(a): B', 'fix(b): a'],
      ['job: a', 'ci(a): a', 'job(c): a', 'fixup! job(a): b'],
    ],
    [
      "gitlint's arguments",
      {
        ...hook('gitlint', '--contrib=CT1', '--ignore', 'B6', '-c', 'T1.line-length=10', '-C', 'etc/lint'),
        'etc/lint': '[CT1]\ntypes=job',
      },
      ['job: 67890'],
      ['job: 678901', 'fix: a'],
    ],
    [
      'gitlint under lefthook',
      {
        'lefthook.yml': 'commit-msg:\n  jobs:\n    - run: uv run gitlint --config "etc/lint" --msg-filename {1}',
        'etc/lint': '[general]\nignore=B6\n[T1]\nline-length=10',
      },
      ['job: 67890'],
      ['job: 678901'],
    ],
    [
      'conventional-pre-commit in a script',
      { '.husky/commit-msg': 'conventional-pre-commit --strict "$1"' },
      ['ci: A'],
      ['job: a'],
    ],
    ['commitizen in a script', { '.githooks/commit-msg': 'cz check --commit-msg-file "$1"' }, ['bump: A'], ['job: a']],
    [
      "committed's --config",
      { ...hook('committed', '--config', 'etc/c.toml'), 'etc/c.toml': 'style = "conventional"' },
      ['fix: Add it'],
      ['Add it'],
    ],
    [
      'a written list of types, over the default one of another tool',
      { ...hook('conventional-pre-commit', 'fix'), '.cz.toml': '[tool.commitizen]' },
      ['fix: a', 'bump: version 1.0 → 1.1'],
      ['ci: a'],
    ],
  ])('%s', async (_, files, good, bad) => {
    const { config, text } = await learn(files)
    expect(await passing(config, ...good, ...bad)).toEqual(good)
    expect(text.split('\n').filter((line) => /: \S|- /.test(line) && !line.includes('# '))).toEqual([])
  })
})

it.each([
  [{ '.releaserc': '{}' }, { feat: 'minor', fix: 'patch', perf: 'patch', revert: 'patch' }],
  [
    { 'package.json': { devDependencies: { 'semantic-release': '^24.0.0' } } },
    { feat: 'minor', fix: 'patch', perf: 'patch', revert: 'patch' },
  ],
  [
    {
      'package.json': {
        release: {
          plugins: [
            [
              '@semantic-release/commit-analyzer',
              {
                releaseRules: [
                  { type: 'docs', release: 'minor' },
                  { type: 'fix', release: false },
                  { type: 'ci', scope: 'a', release: 'patch' },
                ],
              },
            ],
          ],
        },
      },
    },
    { feat: 'minor', docs: 'minor', perf: 'patch', revert: 'patch' },
  ],
  [{ 'pyproject.toml': '[tool.semantic_release]' }, { feat: 'minor', fix: 'patch', perf: 'patch' }],
  [
    { 'pyproject.toml': '[tool.semantic_release.commit_parser_options]\npatch_tags = ["build"]' },
    { feat: 'minor', build: 'patch' },
  ],
  [{ '.cz.toml': '[tool.commitizen]' }, { feat: 'minor', fix: 'patch', perf: 'patch', refactor: 'patch' }],
  [{ 'cog.toml': 'commit_types.perf = { bump_minor = true }' }, { feat: 'minor', fix: 'patch', perf: 'minor' }],
  [
    {
      'release-please-config.json': {
        'changelog-sections': [{ type: 'fix' }, { type: 'docs' }, { type: 'ci', hidden: true }],
      },
    },
    { feat: 'minor', fix: 'patch', docs: 'patch' },
  ],
  [{ 'pyproject.toml': '[tool.semantic_release]\n[tool.commitizen]' }, { feat: 'minor', fix: 'patch', perf: 'patch' }],
])('releases the types that %j releases', async (files, bumps) => {
  const released = (await learn(files)).config.types.filter(({ bump = 'none' }) => bump !== 'none')
  expect(Object.fromEntries(released.map(({ name, bump }) => [name, bump]))).toEqual(bumps)
})

it('tells the bumps that releaseRules lists from those that it leaves to the defaults', async () => {
  const { text } = await learn({ '.releaserc': '{ "releaseRules": [{ "type": "docs", "release": "patch" }] }' })
  expect(text).toMatch(/perf: .*releaseRules, by default\n.*docs: .*releaseRules\n/s)
})

it.each([
  [{ '.gitlint': '[general]\nextra-path=tools\n[B7]\nfiles=a\n[ours]\na=1' }, /from \.gitlint: B7, ours, extra-path/],
  [{ '.gitlint': '[T7]\nregex=(?x) a' }, /T7 \(a pattern that JavaScript cannot read\)/],
  [
    { '.cz.toml': '[tool.commitizen]\nname = "cz_ours"\nversion_files = []' },
    /version_files, name \(the rules of cz_ours/,
  ],
  [
    { 'release.config.js': 'module.exports = { releaseRules }' },
    /release\.config\.js: releaseRules \(they are in code/,
  ],
  [workflow({ types: '$'.concat('{{ vars.TYPES }}'), ignoreLabels: 'bot' }), /types \(an expression\), ignoreLabels/],
  [workflow({}, 'someone/check-pr-title@v1'), /the rules of someone\/check-pr-title/],
  [workflow({}, 'someone/PRConventionalCommits@1'), /the rules of someone\/PRConventionalCommits/],
  [{ '.pre-commit-config.yaml': 'repos:\n- repo: https://example.org/a/commit-check' }, /the rules of a\/commit-check/],
  [
    { ...workflow({}), '.github/workflows/z.yml': workflow({})['.github/workflows/title.yml'] },
    /a further check of titles in .*z\.yml/,
  ],
  [{ '.releaserc': '{ "preset": "eslint" }' }, /preset \(eslint\)/],
  [{ 'committed.toml': 'style = "angular"' }, /style \(angular\)/],
  [hook('committed'), /its hook's --wip/],
  [hook('commitizen', '--allowed-prefixes', 'WIP'), /\(commitizen\): --allowed-prefixes/],
  [{ '.gitlint': 'ignore=B6' }, /Not read: \.gitlint: line 1 is neither/],
  [{ '.gitlint': '[T1]\nline-length=72 # ours' }, /Not read: \.gitlint: T1\.line-length must be a number/],
  [{ '.gitlint': Buffer.from('# caf\xe9\n', 'latin1') }, /Not read: \.gitlint: line 1 is not valid UTF-8/],
  [{ 'committed.toml': 'allowed_types = "fix"' }, /Not read: committed\.toml: "allowed_types" must be a list/],
  [workflow({ scopes: '(' }), /Not read: .*title\.yml: .* is not a valid pattern/],
])('lists what it leaves out of %j', async (files, note) => {
  expect((await learn(files)).text).toMatch(note)
})

it.each([
  ['^[A-Z].+$', ['handle it', 'a', 'iOS crash', 'a_b.ts', '3 crashes']],
  ['^(?![A-Z]).+$', ['Handle it', 'Typo', 'CSV export']],
])('reports one error for a capital under the subjectPattern %s', async (subjectPattern, subjects) => {
  const { lint } = await createLinter((await learn(workflow({ subjectPattern }))).config)
  for (const subject of subjects) expect((await lint(`fix: ${subject}`)).errors, subject).toHaveLength(1)
})

it("is not troubled by broken files that do not mention the tools, or by npm's commitizen", async () => {
  const files = {
    'pyproject.toml': '[',
    'package.json': '{',
    '.pre-commit-config.yaml': '[',
    '.cz.json': { path: 'cz-git' },
  }
  expect((await learn(files)).text).toBe('# There is no commit to learn from yet.\n')
})

it.each([
  { '.husky/commit-msg': '# commitlint --config old.json\nnpx commitlint --edit "$1" --config ./etc/commitlint.json' },
  { 'package.json': { scripts: { check: 'commitlint -g etc/commitlint.json' } } },
  hook('commitlint', '--config=etc/commitlint.json'),
  {
    '.github/workflows/a.yml':
      '- uses: wagoid/commitlint-github-action@v6\n  with:\n    configFile: etc/commitlint.json',
  },
])('extends the config that commitlint is given in %j', (files) => {
  const repo = newRepo({
    files: { ...files, 'etc/commitlint.json': { rules: { 'type-enum': [2, 'always', ['job']] } } },
  })
  repo.cli(['config', 'learn', '--write'])
  expect(['job: A.', 'fix: a'].map((input) => repo.cli(['lint'], { input }).status)).toEqual([0, 1])
})

describe('beside a history', () => {
  it('written rules outrank its habits', async () => {
    const repo = newRepo({ files: hook('conventional-pre-commit') }).history('job: a', 'job: b', 'Fix: c')
    const { config, text } = await learnIn(repo)
    expect(await passing(config, 'job: a', 'Fix: c')).toEqual(['Fix: c'])
    expect(text).toContain('The others break, most often: type-matches (2)')
  })

  it('a linter that asks for no type gets the typed form of the history, and no rejection for it', async () => {
    const repo = newRepo({ files: { '.gitlint': '[general]\nignore=B6' } }).history(...Array(5).fill('fix: a'))
    const { config } = await learnIn(repo)
    expect([config.template, await passing(config, 'Add it', 'job: a')]).toEqual([undefined, ['Add it', 'job: a']])
  })
})

it("offers the types of a linter's pattern", async () => {
  const { config } = await learn({ '.gitlint': '[T7]\nregex=^(fix|hotfix)(\\(.+\\))?: .+' })
  expect(config.types.map(({ name }) => name)).toEqual(['fix', 'hotfix'])
})
