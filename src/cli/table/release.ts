import { type Command, DRY_RUN, type Flag } from '../command.ts'

const SHARED: Flag[] = [
  { name: 'path', value: 'DIR', help: 'Only the commits that touch this package', completes: 'files' },
  { name: 'tag-prefix', value: 'TEXT', help: 'What comes before the version in a tag' },
  { name: 'json', help: 'Print JSON' },
  DRY_RUN,
]

export const RELEASE: Command[] = [
  {
    name: 'bump',
    summary: 'Print the next version, or release it',
    flags: [
      { name: 'explain', help: 'List the commits that decided it, on stderr' },
      { name: 'pre', value: 'ID', help: 'Make it a pre-release, such as beta' },
      { name: 'as', value: 'VERSION', help: 'Take this version, whatever the commits say' },
      { name: 'write', help: 'Update package.json, its lock file and the changelog' },
      { name: 'tag', help: 'Write, commit and tag' },
      { name: 'message', short: 'm', value: 'TEXT', help: 'The message of that commit' },
      ...SHARED,
    ],
    examples: [
      'cc-hooks bump --explain',
      'cc-hooks bump --pre beta --tag',
      'cc-hooks bump --path packages/ui --tag-prefix ui@',
    ],
    load: async () => ({ run: (await import('../commands/release.ts')).runBump }),
  },
  {
    name: 'changelog',
    summary: 'Print the changes as Markdown',
    args: '[from..to]',
    completes: 'branches',
    flags: [
      { name: 'all', help: 'Every release, not only what is unreleased' },
      { name: 'write', help: 'Add to the changelog file' },
      ...SHARED,
    ],
    examples: ['cc-hooks changelog', 'cc-hooks changelog v1.0.0..v2.0.0', 'cc-hooks changelog --all --write'],
    load: async () => ({ run: (await import('../commands/release.ts')).runChangelog }),
  },
]
