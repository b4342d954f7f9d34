import { TOO_LARGE } from '../text/limits.ts'
import type { Problem } from './linter.ts'

/** Reported for an oversized message, on which no rule is run. */
export const SIZE_PROBLEM: Problem = {
  name: 'message-size',
  level: 2,
  message: TOO_LARGE,
  line: 1,
  column: 1,
  at: { text: '', start: 0 },
}
