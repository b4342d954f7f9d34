import { TOO_LARGE } from '../text/limits.ts'
import type { Problem } from './linter.ts'

/** Reported in place of the rules, which never read an oversized message. */
export const SIZE_PROBLEM: Problem = {
  name: 'message-size',
  level: 2,
  message: TOO_LARGE,
  line: 1,
  column: 1,
  at: { text: '', start: 0 },
}
