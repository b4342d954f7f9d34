import { compose } from '../../workflow/compose.ts'
import type { Call } from '../command.ts'

export function run(call: Call): Promise<number> {
  if (call.has('plain')) process.env.CC_HOOKS_PLAIN = '1'
  return compose(process.cwd(), {
    type: call.text('type'),
    scope: call.text('scope'),
    message: call.has('message') ? call.list('message').join('\n\n') : undefined,
    breaking: call.choice('breaking'),
    quick: call.has('quick'),
    all: call.has('all'),
    editor: call.has('editor'),
    amend: call.has('amend'),
    retry: call.has('retry'),
    dryRun: call.has('dry-run'),
    gitArgs: call.args,
  })
}
