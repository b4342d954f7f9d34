import type { Command } from '../command.ts'
import { DRY_RUN } from '../shared-flags.ts'

export const INSTALL: Command = {
  name: 'install',
  summary: 'Set up the hooks, so that "git commit" asks and checks',
  flags: [
    { name: 'learn', help: "Write a config from the team's other tools and its history first" },
    { name: 'husky', help: 'Set up husky too, and the "prepare" script for teammates' },
    { name: 'keep-editor', help: 'Open the editor after the prompt; --no-keep-editor undoes it' },
    { name: 'force', help: 'Take the hooks over from another package of this repository' },
    DRY_RUN,
  ],
  examples: ['cc-hooks install', 'cc-hooks install --learn', 'cc-hooks install --husky'],
  async run(call) {
    const { install } = await import('../../install/install.ts')
    return install(process.cwd(), {
      learn: call.choice('learn'),
      husky: call.has('husky'),
      keepEditor: call.choice('keep-editor'),
      force: call.has('force'),
      dryRun: call.has('dry-run'),
    })
  },
}
