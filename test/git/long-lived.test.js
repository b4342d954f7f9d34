import { expect, it } from 'vitest'
import { longLivedMatcher, mergeSources } from '../../src/git/long-lived.ts'

it('knows the usual long-lived names, and those of the config', () => {
  const names = ['develop', 'release/1.2', '2.x', 'v1.4.x', 'next', 'env/qa', 'env/mine', 'fix/main', 'releaser', 'a.x']
  expect(names.filter(longLivedMatcher({}))).toEqual(['develop', 'release/1.2', '2.x', 'v1.4.x', 'next'])
  const longLived = ['env/*', '!env/mine', '!next', '!release/*', '', '!']
  expect(names.filter(longLivedMatcher({ longLived }))).toEqual(['develop', '2.x', 'v1.4.x', 'env/qa'])
})

it('takes a version for long-lived, but not a number or words around one', () => {
  const versions = ['v2', '2.1', 'v1.4', 'release-1.2', 'stable-2.x']
  expect([...versions, '123', 'v2-api', 'node-20.1', 'release-notes'].filter(longLivedMatcher({}))).toEqual(versions)
})

it.each([
  ["Merge branch 'main' of github.com:acme/app into topic", true],
  ["Merge branch 'acme:main' into topic", true],
  ["Merge remote-tracking branch 'upstream/release/2' into topic", true],
  ['Merge pull request #3 from acme/master', true],
  ['Merge https://example.com/acme/app into topic', true],
  ['Merged develop into topic', true],
  ['chore: sync with upstream/main', true],
  ["Merge branch 'topic' into main", false],
  ["Merge branch 'fix/next' of example.com:acme/dev", false],
  ['Merge pull request #3 from acme/fix/next', false],
  ['feat: add a next button (#12)', false],
])('tells whether "%s" merges a long-lived branch', (header, expected) => {
  expect(mergeSources(header).some(longLivedMatcher({}))).toBe(expected)
})
