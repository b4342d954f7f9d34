import type { Command } from '../command.ts'
import { RELEASE_FLAGS, releaseOptions } from '../shared-flags.ts'

export const BUMP: Command = {
  name: 'bump',
  summary: 'Print the next version, or release it',
  flags: [
    { name: 'explain', help: 'List the commits that decided it and those left out, on stderr' },
    { name: 'pre', value: 'ID', help: 'Make it a pre-release, such as beta' },
    { name: 'as', value: 'VERSION', help: 'Take this version, whatever the commits say' },
    { name: 'write', help: 'Update the files that hold the version, and the changelog' },
    { name: 'tag', help: 'Write, commit and tag' },
    { name: 'message', short: 'm', value: 'TEXT', help: 'The message of that commit' },
    ...RELEASE_FLAGS,
  ],
  examples: [
    'cc-hooks bump --explain',
    'cc-hooks bump --pre beta --tag',
    'cc-hooks bump --path packages/ui --tag-prefix ui@',
  ],
  async run(call) {
    const { bump } = await import('../../release/bump.ts')
    return bump(process.cwd(), {
      ...releaseOptions(call),
      pre: call.text('pre'),
      forced: call.text('as'),
      message: call.text('message'),
      tag: call.has('tag'),
    })
  },
}
