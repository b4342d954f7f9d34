import { commitMsg } from '../commit-msg.ts'
import { startHook } from '../dispatch.ts'

startHook(commitMsg)
