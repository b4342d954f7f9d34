import { SHELL_VALUE, scriptOf } from '../git/asked-ahead.ts'
import { SETTINGS_QUESTION } from '../git/message-settings.ts'
import { STAGED_QUESTION } from '../git/staged-ahead.ts'
import { logOf, moveFrom } from '../suggest/learn/log.ts'

/** `$1` lies in the worktree's Git directory, and the first value in `learned.json` is the commit that it was learned at. */
const FIND_LEARNED_HEAD = `value= common=.
read -r common <"\${1%/*}/commondir"
case $common in /*) ;; *) common=\${1%/*}/$common ;; esac
IFS='"' read -r rest rest rest value rest <"$common/cc-hooks/learned.json"
case $value in *[!0-9a-f]*) value= ;; esac`

/** All that the first screen wants of Git, in the order of need. The build writes this to `dist/ask-ahead.sh`. */
export const SCRIPT = scriptOf([
  { args: SETTINGS_QUESTION, mayFail: true },
  STAGED_QUESTION,
  { args: logOf(moveFrom(SHELL_VALUE), true), prepare: FIND_LEARNED_HEAD },
])
