import type { Command } from '../command.ts'
import { CONFIG_SCOPE_FLAGS } from '../shared-flags.ts'
import { SET_EDITOR } from './set-editor.ts'

export const INIT: Command = {
  name: 'init',
  short: '-i',
  summary: 'Create a config that names an editor; nano by default',
  args: '[editor]',
  flags: CONFIG_SCOPE_FLAGS,
  examples: ['cc-hooks init', 'cc-hooks init vim --global'],
  run: SET_EDITOR.run,
}
