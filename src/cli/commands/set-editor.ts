import { EXIT } from '../../text/errors.ts'
import type { Command } from '../command.ts'
import { CONFIG_SCOPE_FLAGS } from '../shared-flags.ts'

export const SET_EDITOR: Command = {
  name: 'set-editor',
  short: '-s',
  summary: 'Set the editor for compose and generate',
  args: '<editor>',
  flags: CONFIG_SCOPE_FLAGS,
  examples: ['cc-hooks set-editor "code --wait"'],
  async run(call) {
    const { setEditor } = await import('../../configure/create.ts')
    const scope = call.has('global') ? 'global' : call.has('local') ? 'local' : undefined
    await setEditor({ editor: call.args[0], scope, dryRun: call.has('dry-run') })
    return EXIT.ok
  },
}
