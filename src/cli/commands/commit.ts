import { UserError } from '../../text/errors.ts'
import type { Command } from '../command.ts'
import { DRY_RUN } from '../shared-flags.ts'

export const COMMIT: Command = {
  name: 'commit',
  short: '-c',
  summary: 'Commit with commit_message.md',
  args: '[git arguments...]',
  passesOn: true,
  flags: [
    { name: 'push', short: 'p', help: 'Push afterwards; words name the remote and the branch' },
    { name: 'unsigned', short: 'u', help: 'Do not sign, whatever Git is set to' },
    { name: 'yes', short: 'y', help: 'Do not ask to confirm' },
    { name: 'copy', help: 'Copy the message to the clipboard, and do not commit' },
    { ...DRY_RUN, short: 'd' },
  ],
  examples: ['cc-hooks -c', 'cc-hooks -c -u -p origin main', 'cc-hooks -c --amend --no-verify'],
  async run(call) {
    const { commitOutline, copyOutline } = await import('../../outline/commit.ts')
    if (call.has('copy')) {
      const other = call.has('push') ? '--push' : call.args[0]
      if (other) throw new UserError(`--copy commits nothing, so it cannot go with ${other}. Leave one out.`)
      return copyOutline(process.cwd(), call.has('dry-run'))
    }
    return commitOutline(process.cwd(), {
      push: call.has('push'),
      unsigned: call.has('unsigned'),
      yes: call.has('yes'),
      dryRun: call.has('dry-run'),
      gitArgs: call.args,
    })
  },
}
