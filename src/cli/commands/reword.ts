import { UserError } from '../../text/errors.ts'
import type { Command } from '../command.ts'
import { DRY_RUN, loadRules, RULE_FLAGS } from '../shared-flags.ts'

export const REWORD: Command = {
  name: 'reword',
  summary: "Fix the messages of this branch's rejected commits",
  args: '[revision]',
  completes: 'branches',
  flags: [
    {
      name: 'from',
      value: 'REV',
      help: 'Take the commits after this one; again to leave out more',
      completes: 'branches',
    },
    { name: 'root', help: 'Take every commit, the first one included' },
    { name: 'fix', help: 'Apply the automatic fixes, and ask nothing' },
    { name: 'force', help: 'Also rewrite commits that are on a default or long-lived branch' },
    { name: 'gpg-sign', short: 'S', help: 'Sign whatever commit.gpgSign says; --no-gpg-sign does not' },
    { name: 'plain', help: 'Ask line by line, for screen readers' },
    ...RULE_FLAGS,
    DRY_RUN,
  ],
  examples: ['cc-hooks reword', 'cc-hooks reword --fix --from origin/develop', 'cc-hooks reword HEAD~2'],
  async run(call) {
    const [revision] = call.args
    const choice = {
      revision,
      from: call.has('from') ? call.list('from') : undefined,
      root: call.has('root') || undefined,
    }
    if (Object.values(choice).filter((value) => value !== undefined).length > 1) {
      throw new UserError('a revision, --from and --root cannot be combined. Give one of them.')
    }
    const { requireRepository } = await import('../../git/repository.ts')
    const { reword } = await import('../../reword/reword.ts')
    if (call.has('plain')) process.env.CC_HOOKS_PLAIN = '1'
    const repository = requireRepository(process.cwd())
    return reword(repository, await loadRules(call, process.cwd()), {
      ...choice,
      fix: call.has('fix'),
      force: call.has('force'),
      signs: call.choice('gpg-sign'),
      dryRun: call.has('dry-run'),
    })
  },
}
