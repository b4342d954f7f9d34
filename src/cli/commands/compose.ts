import type { Command } from '../command.ts'
import { DRY_RUN } from '../shared-flags.ts'

export const COMPOSE: Command = {
  name: 'compose',
  summary: 'Ask for a message and commit; also "git cc"',
  args: '[git arguments...]',
  passesOn: true,
  completes: 'changed',
  flags: [
    { name: 'quick', short: 'q', help: 'Ask only for the first line' },
    { name: 'all', short: 'a', help: 'Stage all changes, new files too' },
    { name: 'editor', short: 'e', help: 'Write the message in the editor' },
    { name: 'type', short: 't', value: 'TYPE', help: 'The type, in any case', completes: 'types' },
    { name: 'scope', short: 's', value: 'SCOPE', help: 'The scope', completes: 'scopes' },
    { name: 'message', short: 'm', value: 'TEXT', help: 'The subject; again for each paragraph of the body' },
    { name: 'breaking', help: 'Mark the commit as breaking' },
    { name: 'amend', help: 'Replace the last commit, starting from its message' },
    { name: 'retry', help: 'Send the saved message again' },
    { name: 'plain', help: 'Ask line by line, for screen readers' },
    DRY_RUN,
  ],
  examples: ['git cc', 'git cc -qa', 'git cc -t fix -s api -m "stop the crash" --signoff'],
  async run(call) {
    const { compose } = await import('../../compose/compose.ts')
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
  },
}
