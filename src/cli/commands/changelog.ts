import type { Command } from '../command.ts'
import { RELEASE_FLAGS, releaseOptions } from '../shared-flags.ts'

export const CHANGELOG: Command = {
  name: 'changelog',
  summary: 'Print the changes as Markdown',
  args: '[from..to]',
  completes: 'branches',
  flags: [
    { name: 'all', help: 'Every release, not only what is unreleased' },
    { name: 'explain', help: 'List all that was left out, on stderr' },
    { name: 'write', help: 'Add to the changelog file' },
    ...RELEASE_FLAGS,
  ],
  examples: ['cc-hooks changelog', 'cc-hooks changelog v1.0.0..v2.0.0', 'cc-hooks changelog --all --write'],
  async run(call) {
    const { changelog } = await import('../../release/changelog.ts')
    return changelog(process.cwd(), { ...releaseOptions(call), range: call.args[0], all: call.has('all') })
  },
}
