import type { Command } from '../command.ts'
import { DRY_RUN } from '../shared-flags.ts'

export const GENERATE: Command = {
  name: 'generate',
  short: '-g',
  summary: 'Write commit_message.md',
  flags: [
    { name: 'interactive', short: 'i', help: 'Ask for the message, in place of opening the editor' },
    { name: 'no-commit-number', short: 'n', help: 'Leave {commit_number} empty' },
    DRY_RUN,
  ],
  examples: ['cc-hooks -g', 'cc-hooks -g -i -n'],
  async run(call) {
    const { generate } = await import('../../outline/generate.ts')
    return generate(process.cwd(), {
      interactive: call.has('interactive'),
      noCommitNumber: call.has('no-commit-number'),
      dryRun: call.has('dry-run'),
    })
  },
}
