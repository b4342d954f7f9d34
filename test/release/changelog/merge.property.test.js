import fc from 'fast-check'
import { expect, it } from 'vitest'
import { mergeChangelog } from '../../../src/release/changelog/merge.ts'
import { toSection } from '../../../src/release/changelog/section.ts'
import { readVersion } from '../../../src/release/versions/spelling.ts'
import { SEED } from '../../support/engine.js'

const underlined = (text, mark) => `${text}\n${mark.repeat(text.length)}`
const HEADINGS = [
  (version) => `## ${version} - 2020-01-02`,
  (version) => `## [${version}] - 2020-01-02`,
  (version) => `# [${version}](https://example.com/compare/a...b) (2020-01-02)`,
  (version) => `<a name="${version}"></a>\n## <small>${version} (2020-01-02)</small>`,
  (version) => `### v${version}, 2nd Jan 2020`,
  (version) => `#### [v${version}](https://example.com)`,
  (version) => `## ui@${version}`,
  (version) => `## 2020-01-02 - ${version}`,
  (version) => `**${version}**`,
  (version) => `v${version} (2020-01-02)`,
  (version) => `== ${version}`,
  (version) => underlined(`${version} / 2020-01-02`, '='),
  (version) => underlined(`Version ${version}`, '~'),
  (version) => `${'='.repeat(version.length)}\n${underlined(version, '=')}`,
]
const INTROS = [
  '',
  '# Changelog\n\n',
  'History\n=======\n\nWe follow SemVer 2.0.0.\n\n',
  '# News\n\n```\n## 9.0.0\n```\n\n',
]
const BODIES = [
  '',
  '- a  \n',
  '* a\n* b (1234567)\n',
  '### Features\n\n- é\n',
  'Needs 3.0.0.\n\n```md\n## Unreleased\n```\n',
  '### 2.0.0 migration notes\n\n\tNone.\n \n',
]
const UNRELEASED = [
  '## Unreleased',
  '## [Unreleased]',
  '## [Unreleased] - ReleaseDate',
  '# Upcoming',
  underlined('Unreleased', '-'),
]
const TITLES = ['Features', 'New | Neu', 'R&D <fast>', '✨ Neu', '*Fixes* [ui]', '新功能']
const VERSIONS = ['1.0.0', '1.0.0rc1', '0.9.1', '0.9.0-beta.2', '0.8.0']

const scenario = fc.record({
  intro: fc.constantFrom(...INTROS),
  heading: fc.constantFrom(...HEADINGS),
  bodies: fc.array(fc.constantFrom(...BODIES), { maxLength: VERSIONS.length }),
  unreleased: fc.option(fc.constantFrom(...UNRELEASED)),
  hasStrayUnreleased: fc.boolean(),
  isOldestFirst: fc.boolean(),
  hasDefinitions: fc.boolean(),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  titles: fc.array(fc.constantFrom(...TITLES), { minLength: 1, maxLength: 5 }),
  /** How many of the changes `changelog --write` lists before the release. */
  listedEarly: fc.nat(5),
})

function changelogOf({
  intro,
  heading,
  bodies,
  unreleased,
  hasStrayUnreleased,
  isOldestFirst,
  hasDefinitions,
  lineEnd,
}) {
  const released = bodies.map((body, index) => `${heading(VERSIONS[index])}\n\n${body}`)
  if (hasStrayUnreleased && released.length > 1) released.splice(1, 0, '## Unreleased\n\n- left behind\n')
  const parts = [...(unreleased ? [`${unreleased}\n\n- by hand\n`] : []), ...released]
  if (isOldestFirst && bodies.length > 1) parts.reverse()
  if (hasDefinitions) parts.push('[Unreleased]: https://example.com/a/b/compare/v1.0.0...HEAD\n')
  const withLineEnds = (text) => text.replaceAll('\n', lineEnd)
  return { file: withLineEnds(intro + parts.join('\n')), released: released.map(withLineEnds) }
}

function write(file, entries, version) {
  const tag = version && { name: `v${version}`, ...readVersion(version) }
  const groupsOf = () =>
    [...new Set(entries.map(({ type }) => type))].map((title) => ({
      title,
      entries: entries.filter(({ type }) => type === title),
    }))
  const section = toSection({ tag, previous: 'v1.0.0', time: tag && 0, entries }, { groupsOf })
  return mergeChangelog(file, [section], {
    asGenerated: () => new Set(),
    isUntagged: tag && ((listed) => listed === version),
  })
}

it('keeps each released section byte for byte, lists each change once, and changes nothing the second time', () => {
  const property = fc.property(scenario, (given) => {
    const { file, released } = changelogOf(given)
    const entries = given.titles.map((type, index) => ({
      commit: `abcdef${index}`,
      type,
      subject: `change ${index}`,
      notes: [],
      references: [],
    }))
    let text = file
    for (const [listed, version] of [[entries.slice(0, given.listedEarly)], [entries, '1.1.0']]) {
      text = write(text, listed, version)
      const count = (part) => text.split(part).length - 1
      expect(write(text, listed, version)).toBe(text)
      for (const part of released) expect(count(part)).toBe(1)
      for (const { subject } of listed) expect(count(subject)).toBe(1)
      expect(count('by hand')).toBe(given.unreleased ? 1 : 0)
      expect(text.startsWith(given.intro.replaceAll('\n', given.lineEnd))).toBe(true)
      if (file) expect(text.replaceAll(given.lineEnd, '')).not.toMatch(/[\r\n]/)
    }
    const ownGroups = released.reduce((rest, part) => rest.replace(part, ''), text).match(/^### .*/gm)
    expect(ownGroups).toHaveLength(new Set(given.titles).size)
  })
  fc.assert(property, { seed: SEED, numRuns: Number(process.env.TEST_RUNS ?? 150) })
})
