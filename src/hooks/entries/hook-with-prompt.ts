import { startHook } from '../dispatch.ts'
import { prepareCommitMsg } from '../prepare-commit-msg.ts'

startHook(prepareCommitMsg)
