import { describe, expect, it } from 'vitest'
import { mergeChangelog, sectionsIn } from '../../../src/release/changelog/merge.ts'

const section = {
  version: '1.1.0',
  release: { label: '1.1.0', tag: 'v1.1.0', previous: 'v1.0.0', date: '2026-01-02' },
  heading: '## 1.1.0',
  groups: [{ heading: '### Features', items: [{ id: 'abcdef0', text: '- b (abcdef0)' }] }],
}
const NEW = '## 1.1.0\n\n### Features\n\n- b (abcdef0)\n'
const merged = (file) => mergeChangelog(file, [section], { asGenerated: () => new Set(), isUntagged: () => false })

describe('a new release', () => {
  it.each([
    '1.0.0\n-----',
    '1.0.0 / 2020-01-01\n==================',
    'Version 1.0.0\n~~~~~~~~~~~~~',
    '=====\n1.0.0\n=====',
    '# v1.0.0 (2020-01-01)',
    '## Release 1.0.0',
    '## 2020-01-01 - 1.0.0',
    '## My-app 1.0.0',
    '## My-app 1.0.0 "Zebra"',
    '## ui@1.0.0',
    '## 1.0',
    '## <small>1.0.0 (2020-01-01)</small>',
    '<a name="1.0.0"></a>\n# [1.0.0](https://example.com) (2020-01-01)',
    '#### [v1.0.0](https://example.com)',
    '### 1.0.0 January 5, 2020',
    '### v1.0.0, 5th Jan 2020',
    '### 1.0.0 05.01.2020',
    '### 1.0.0: 2020-01-05',
    '**1.0.0**',
    'v1.0.0 (2020-01-01)',
    '== 1.0.0',
    '## 2020-01-01',
  ])('goes above %j', (heading) => {
    const [intro, old] = [
      'Changes\n=======\n\nWe follow SemVer 2.0.0.\n\n## Upgrading from 0.9\n\n',
      `${heading}\n\n- a\n\n[0.1.0]: https://example.com\n`,
    ]
    expect(merged(intro + old)).toBe(`${intro}${NEW}\n${old}`)
  })

  it.each(['---\ntitle: Changes\nversion: 1.0.0\n---\n\n', '# Changes\n\n<!--\n## Unreleased\n\n## 0.0.0\n-->\n\n'])(
    'stays out of %j',
    (intro) => expect(merged(`${intro}## 1.0.0\n`)).toBe(`${intro}${NEW}\n## 1.0.0\n`),
  )

  it('changes no byte of the older ones', () => {
    const old = '## 1.0.0\n## 0.9.0\n- a  \n \n## 0.8.0\n- c'
    expect(merged(old)).toBe(`${NEW}\n${old}`)
  })

  it('leaves the definitions of links at the foot', () =>
    expect(merged('## Unreleased\n\n[a]: https://example.com\n')).toBe(`${NEW}\n[a]: https://example.com\n`))

  it('goes last where the oldest is first', () =>
    expect(merged('## 0.9.0\n\n- a\n\n## 1.0.0\n\n- c\n')).toBe(`## 0.9.0\n\n- a\n\n## 1.0.0\n\n- c\n\n${NEW}`))

  it.each([
    'Unreleased\n----------',
    '# v1.1.0 (Unreleased)',
    '## Unreleased - ReleaseDate',
    '## [Unreleased](https://example.com)',
    '## Unreleased (TBD)',
  ])('takes over %j', (heading) =>
    expect(merged(`${heading}\n\nA note.\n\n## 1.0.0\n`)).toBe(`${NEW.replace('\n', '\n\nA note.\n')}\n## 1.0.0\n`),
  )
})

it('adds nothing under a heading that follows Unreleased and names no version', () => {
  const old = '## First release\n\n### Features\n\n- a\n'
  expect(merged(`## Unreleased\n\n${old}`)).toBe(`${NEW}\n${old}`)
})

it('leaves an Unreleased section that lies between two releases', () => {
  const old = '## 1.0.0\n\n- a\n\n## Unreleased\n\n- old\n\n## 0.9.0\n\n- c\n'
  expect(merged(old)).toBe(`${NEW}\n${old}`)
})

it.each(['### Features', '### :sparkles: features', '### ✨ Features:'])(
  'adds to the group %j that is there',
  (heading) =>
    expect(merged(`## Unreleased\n\n${heading}\n\n- by hand\n`)).toBe(
      `## 1.1.0\n\n${heading}\n\n- b (abcdef0)\n- by hand\n`,
    ),
)

describe('Keep a Changelog', () => {
  it.each(['## [Unreleased]', '## [Unreleased] - ReleaseDate', '## [Unreleased][next]'])(
    'keeps the heading %j',
    (heading) =>
      expect(merged(`${heading}\n\nA note.\n\n## 1.0.0\n`)).toBe(
        `${heading}\n\n${NEW.replace('\n', '\n\nA note.\n')}\n## 1.0.0\n`,
      ),
  )

  it.each([
    ['v1.0.0...HEAD', 'v1.1.0...HEAD', 'v1.0.0...v1.1.0'],
    ['main%0Dv1.0.0', 'main%0Dv1.1.0', 'v1.1.0%0Dv1.0.0'],
  ])('advances the link %s', (before, after, added) => {
    const [base, old] = ['https://example.com/a/b/compare/', '[1.0.0]: https://example.com/a/b/tags/v1.0.0\n']
    expect(merged(`## [Unreleased]\n\n## [1.0.0]\n\n[unreleased]: ${base}${before}\n${old}`)).toBe(
      `## [Unreleased]\n\n${NEW.replace('1.1.0', '[1.1.0] - 2026-01-02')}\n## [1.0.0]\n\n[unreleased]: ${base}${after}\n[1.1.0]: ${base}${added}\n${old}`,
    )
  })
})

it('takes no prose and no code for a release', () =>
  expect([
    ...sectionsIn(
      '## 1.0.0\n\n### 2.0.0 migration notes\n\n### Node 20.1.0\n\n3.0.0 is next.\n\n- needs 4.0.0\n---\n\n```\n## 5.0.0\n```\n',
    ).keys(),
  ]).toEqual(['1.0.0']))
