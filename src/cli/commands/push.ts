import { EXIT } from '../../text/errors.ts'
import type { Command } from '../command.ts'
import { DRY_RUN } from '../shared-flags.ts'

export const PUSH: Command = {
  name: 'push',
  short: '-p',
  summary: 'Push',
  args: '[git arguments...]',
  passesOn: true,
  flags: [DRY_RUN],
  examples: ['cc-hooks -p', 'cc-hooks -p origin main'],
  async run(call) {
    const { push } = await import('../../git/transfer.ts')
    const { requireRepository } = await import('../../git/repository.ts')
    const cwd = process.cwd()
    return push(requireRepository(cwd), cwd, call.args, call.has('dry-run')) ? EXIT.ok : EXIT.failed
  },
}
