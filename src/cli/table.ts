import type { Command } from './command.ts'
import { CHECKS } from './table/checks.ts'
import { RELEASE } from './table/release.ts'
import { SETTINGS } from './table/settings.ts'
import { SETUP } from './table/setup.ts'
import { WORKFLOW } from './table/workflow.ts'

/** Every command and flag, in the order of the help. Each command's code loads only when it runs. */
export const COMMANDS: Command[] = [
  ...SETUP,
  ...CHECKS,
  ...RELEASE,
  ...WORKFLOW,
  ...SETTINGS,
  {
    name: 'complete',
    summary: 'List what could follow these words; the completion scripts call it',
    args: '[words...]',
    isHidden: true,
    flags: [],
    examples: ['cc-hooks complete -- lint --fo'],
    load: async () => {
      const { runComplete } = await import('./commands/completion.ts')
      return { run: (call) => runComplete(call, COMMANDS) }
    },
  },
]
