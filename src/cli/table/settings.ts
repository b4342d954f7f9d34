import { type Command, DRY_RUN, type Flag } from '../command.ts'

const SCOPE_FLAGS: Flag[] = [
  { name: 'local', help: "In the project's config, without asking" },
  { name: 'global', help: 'In your own config, without asking' },
  DRY_RUN,
]

export const SETTINGS: Command[] = [
  {
    name: 'config',
    summary: 'Create a config, show which apply, or export types',
    args: '[create|which|export] [local|global|PATH]',
    completes: ['create', 'which', 'export'],
    flags: [
      { name: 'create', short: 'c', help: 'Short for "create"' },
      { name: 'which', short: 'w', help: 'Short for "which"' },
      { name: 'exclude', short: 'e', help: 'With create: keep the file out of Git' },
      { name: 'effective', help: 'With which: show each value and its source; also -e' },
      DRY_RUN,
    ],
    examples: ['cc-hooks config create local --exclude', 'cc-hooks config which --effective', 'cc-hooks config export'],
    load: async () => ({ run: (await import('../commands/config.ts')).runConfig }),
  },
  {
    name: 'init',
    short: '-i',
    summary: 'Create a config that names an editor; nano by default',
    args: '[editor]',
    flags: SCOPE_FLAGS,
    examples: ['cc-hooks init', 'cc-hooks init vim --global'],
    load: async () => ({ run: (await import('../commands/config.ts')).runSetEditor }),
  },
  {
    name: 'set-editor',
    short: '-s',
    summary: 'Set the editor for compose and generate',
    args: '<editor>',
    flags: SCOPE_FLAGS,
    examples: ['cc-hooks set-editor "code --wait"'],
    load: async () => ({ run: (await import('../commands/config.ts')).runSetEditor }),
  },
  {
    name: 'completion',
    summary: 'Print the completion script for a shell',
    args: '<shell>',
    completes: ['bash', 'zsh', 'fish', 'powershell'],
    flags: [],
    examples: [
      'cc-hooks completion bash >> ~/.bashrc',
      'cc-hooks completion fish > ~/.config/fish/completions/cc-hooks.fish',
    ],
    load: async () => ({ run: (await import('../commands/completion.ts')).runCompletion }),
  },
]
