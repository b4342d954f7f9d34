import { expect, it } from 'vitest'
import { callLine, withCall, withoutCall } from '../../src/install/call-line.ts'

it.each([undefined, 'a && b', '(a)', '(a) && (b)', 'a; exit', 'a # why', 'a\nb\n'])(
  'the command %j comes back as it was',
  (command) => {
    const calls = [
      callLine('commit-msg', '"$@"', { project: '.', manifest: {} }),
      callLine('prepare-commit-msg', '$GIT_PARAMS', { project: 'my web', manifest: { name: 'web' } }, 'my web'),
    ]
    expect(calls.map((call) => withoutCall(withCall(command, call)))).toEqual([command, command])
    expect(calls.map((call) => withoutCall(withCall(withCall(command, call), call)))).toEqual([command, command])
  },
)
