import type { ConfigScope } from '../../configure/create.ts'
import { findRepository } from '../../git/repository.ts'
import { EXIT } from '../../text/errors.ts'
import type { Call, Command } from '../command.ts'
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
    await setEditor({ editor: call.args[0], chooseScope: () => chooseScope(call), dryRun: call.has('dry-run') })
    return EXIT.ok
  },
}

/** Without a flag, asks at a terminal. Elsewhere the project's config is meant, if there is a project. */
async function chooseScope(call: Call): Promise<ConfigScope> {
  if (call.has('global') || call.has('local')) return call.has('global') ? 'global' : 'local'
  if (!findRepository(process.cwd())) return 'global'
  const terminal = (await import('../../prompt/terminal/terminal.ts')).openTerminal()
  if (!terminal) return 'local'
  const { askToChoose } = await import('../../prompt/ask-to-choose.ts')
  const answer = await askToChoose(terminal, { label: 'Which config?' }, [
    { value: 'project', description: 'This repository' },
    { value: 'global', description: 'All your repositories' },
  ])
  return answer === 'global' ? 'global' : 'local'
}
