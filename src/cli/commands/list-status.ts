import type { Command } from '../command.ts'

export const LIST_STATUS: Command = {
  name: 'list-status',
  short: '-l',
  summary: 'List the changed files',
  flags: [],
  examples: ['cc-hooks -l'],
  async run() {
    const { listStatus } = await import('../../workflow/entries.ts')
    return listStatus(process.cwd())
  },
}
