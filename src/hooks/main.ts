import { runMain } from '../system/run-main.ts'
import { dispatch } from './dispatch.ts'

// The hooks have an entry of their own, built as one small file, so that they skip the command line's start-up.
runMain(() => dispatch(process.argv.slice(3)), exitIfIdle)

/** Spares Node taking its heap apart. A command must not do this, as it would never hear that its output failed. */
function exitIfIdle(): void {
  if (process.getActiveResourcesInfo().length === 0) process.exit()
}
