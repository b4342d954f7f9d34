import { expect, it } from 'vitest'
import { pythonSpelling, readVersion, spellLike } from '../../../src/release/versions/spelling.ts'

const read = (text) => readVersion(text).version

it.each([
  ['1.1.0rc2', '1.1.0-rc2', '1.1.0-rc.2', '1.1.0.RC2', '1.1.0c2'],
  ['0.38.0a0', '0.38.0-alpha.0', '0.38.0a'],
])('reads %s and its other spellings as one version', (first, ...others) => {
  for (const other of others) expect(read(other).version).toBe(read(first).version)
})

it('orders pre-releases as Python does', () => {
  const ordered = ['1.0.0', '1.1.0.dev2', '1.1.0a1', '1.1.0b0', '1.1.0-rc2', '1.1.0rc10', '1.1.0']
  expect(ordered.toReversed().sort((a, b) => read(a).compare(read(b)))).toEqual(ordered)
})

it.each(['1.2', '1.2.3.4', '1.2.3.post1', '01.2.3', 'v1.2.3', ''])('does not read %j', (text) =>
  expect(readVersion(text)).toBeUndefined(),
)

it.each([
  ['1.1.0-rc.2', '1.0.0b1', '1.1.0rc2'],
  ['1.1.0-rc.2', '1.1.0-rc1', '1.1.0-rc2'],
  ['1.1.0-rc.2', undefined, '1.1.0-rc.2'],
  ['1.1.0-next.2', '1.0.0b1', '1.1.0-next.2'],
])('spells %s after %s as %s', (version, model, text) => expect(spellLike(read(version), model)).toBe(text))

it('has no Python spelling for a channel that Python lacks', () =>
  expect(['1.1.0-dev.1', '1.1.0-next.1', '1.1.0'].map(pythonSpelling)).toEqual(['1.1.0.dev1', undefined, '1.1.0']))
