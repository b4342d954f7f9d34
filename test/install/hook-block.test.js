import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { hasWorkingBlock, hookBlock, withHookBlock, withoutHookBlock } from '../../src/install/hook-block.ts'

const stored = (path) => readFileSync(new URL(`../fixtures/stored/${path}`, import.meta.url), 'utf8')
const SPEC = { hook: 'commit-msg', project: '.', runner: 'husky', variables: '' }
const SHORT = hookBlock(SPEC)

it.each([
  [1, 'commit-msg', 'hook-1/commit-msg'],
  [1, 'prepare-commit-msg', 'hook-1/prepare-commit-msg-with-squash'],
  [3, 'commit-msg', 'hook-3/commit-msg'],
  [3, 'prepare-commit-msg', 'hook-3/prepare-commit-msg'],
])('format %i of %s has not changed', (format, hook, fixture) => {
  expect(withHookBlock('#!/bin/sh\n', hookBlock({ hook, project: '.', runner: 'git' }, format))).toBe(stored(fixture))
})

it.each([
  ['the same block', SHORT, {}, true],
  [
    'a block for a husky that adds nothing to PATH',
    hookBlock({ ...SPEC, variables: 'PATH=node_modules/.bin:$PATH ' }),
    {},
    true,
  ],
  ['a block of a later format', SHORT.replace('format 2', 'format 9').replace('git ', ''), {}, true],
  ['a block below a line that may end the script', `exit\n${SHORT}`, {}, false],
  ['a block that does not run the lines added after it first', `${SHORT}true\n`, { hasRest: true }, false],
  ['a block for another package', stored('hook-1/commit-msg'), { project: 'web' }, false],
  ['a block that is there twice', SHORT + SHORT, {}, false],
  ['a block that was edited', SHORT.replace('"$@"', '"$@" || true'), {}, false],
])('whether %s can stay', (_, script, spec, expected) => {
  expect(hasWorkingBlock(script, { ...SPEC, ...spec })).toBe(expected)
})

it.each(['', 'a', '#!/bin/bash\n$& "$1"\n'])('the script %j comes back as it was', (script) => {
  expect(withoutHookBlock(withHookBlock(script, SHORT))).toBe(script)
  expect(withoutHookBlock(withHookBlock(script, SHORT + SHORT))).toBe(script)
})
