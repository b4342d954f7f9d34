import { type Command, DRY_RUN } from '../command.ts'

export const SETUP: Command[] = [
  {
    name: 'install',
    summary: 'Set up the hooks, so that "git commit" asks and checks',
    flags: [
      { name: 'husky', help: 'Set up husky too, and the "prepare" script for teammates' },
      { name: 'keep-editor', help: 'Open the editor after the prompt; --no-keep-editor undoes it' },
      DRY_RUN,
    ],
    examples: ['npx cc-hooks install', 'npx cc-hooks install --husky'],
    load: async () => ({ run: (await import('../commands/setup.ts')).runInstall }),
  },
  {
    name: 'uninstall',
    summary: 'Undo all that install did',
    flags: [DRY_RUN],
    examples: ['cc-hooks uninstall'],
    load: async () => ({ run: (await import('../commands/setup.ts')).runUninstall }),
  },
  {
    name: 'doctor',
    summary: 'Tell whether the hooks would run, and if not, why',
    flags: [],
    examples: ['cc-hooks doctor'],
    load: async () => ({ run: (await import('../commands/setup.ts')).runDoctor }),
  },
]
