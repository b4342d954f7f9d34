import type { Command } from '../command.ts'
import { DRY_RUN, RULE_FLAGS } from '../shared-flags.ts'

export const LINT: Command = {
  name: 'lint',
  summary: 'Check a message, a message file or a range of commits',
  flags: [
    {
      name: 'edit',
      short: 'e',
      value: '[FILE]',
      help: 'Check a message file; COMMIT_EDITMSG by default',
      completes: 'files',
    },
    { name: 'env', short: 'E', value: 'NAME', help: 'Check the file that this variable names' },
    { name: 'ci', help: 'Check the commits of this CI run, or those that the default branch lacks' },
    { name: 'title', value: '[TEXT]', help: "Check the pull request's title, with room for what a squash adds" },
    { name: 'from', short: 'f', value: 'REV', help: 'Check the commits after this one', completes: 'branches' },
    { name: 'to', short: 't', value: 'REV', help: 'Check up to this commit; HEAD by default', completes: 'branches' },
    { name: 'from-last-tag', help: 'Check the commits after the latest tag' },
    { name: 'last', short: 'l', help: 'Check HEAD alone' },
    { name: 'path', value: 'PATH...', help: 'Check only commits that touch these paths', completes: 'files' },
    { name: 'git-log-args', value: 'ARGS', help: 'More arguments for git log, split at spaces' },
    { name: 'fix', help: 'Fix mechanical faults: in the file, or onto stdout' },
    DRY_RUN,
    {
      name: 'format',
      short: 'o',
      value: 'NAME',
      help: 'text, json, github, azure, junit, or a formatter module',
      completes: ['text', 'json', 'github', 'azure', 'junit'],
    },
    { name: 'strict', short: 's', help: 'Exit with 2 on warnings and 3 on errors' },
    { name: 'quiet', short: 'q', help: 'Print no report' },
    { name: 'verbose', short: 'V', help: 'List the messages that pass, too' },
    { name: 'color', short: 'c', help: 'Force colour; --no-color turns it off' },
    { name: 'help-url', short: 'H', value: 'URL', help: 'A link to show with problems' },
    {
      name: 'config',
      short: 'g',
      value: 'PATH',
      help: 'Use this config, and search for no other',
      completes: 'files',
    },
    ...RULE_FLAGS,
    {
      name: 'print-config',
      value: '[FORMAT]',
      help: 'Print the merged config, as text or json',
      completes: ['text', 'json'],
    },
    { name: 'cwd', short: 'd', value: 'DIR', help: 'Run in this folder', completes: 'files' },
    { name: 'options', value: 'FILE', help: 'Read flags from a JSON or CommonJS file', completes: 'files' },
    { name: 'legacy-output', help: 'Accepted for commitlint; changes nothing' },
    { name: 'version', short: 'v', help: 'Print the version' },
  ],
  examples: [
    'echo "feat: add login" | cc-hooks lint',
    'cc-hooks lint --ci',
    'cc-hooks lint --from origin/main --format json',
    'cc-hooks lint --edit --fix',
  ],
  async run(call) {
    const { runLint } = await import('../run-lint.ts')
    return runLint(call)
  },
}
