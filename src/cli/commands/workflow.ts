import { requireRepository } from '../../git/repository.ts'
import { readStatus } from '../../git/status.ts'
import { say } from '../../system/output.ts'
import { EXIT } from '../../text/errors.ts'
import { printableLine } from '../../text/printable.ts'
import { commitDraft } from '../../workflow/commit-draft.ts'
import { generate } from '../../workflow/generate.ts'
import { push } from '../../workflow/push.ts'
import { stage } from '../../workflow/stage.ts'
import { sync } from '../../workflow/sync.ts'
import type { Call } from '../command.ts'

export function runAdd(call: Call): Promise<number> {
  // Rona's manual stages everything with a lone "*". Read as an exclusion it could only do nothing.
  const namesWhatToStage = call.has('exclude') || call.args.join() === '*'
  const [included, excluded] = namesWhatToStage ? [call.args, call.list('exclude')] : [[], call.args]
  return stage(process.cwd(), included, excluded, call.has('dry-run'))
}

export function runGenerate(call: Call): Promise<number> {
  return generate(process.cwd(), {
    interactive: call.has('interactive'),
    noCommitNumber: call.has('no-commit-number'),
    dryRun: call.has('dry-run'),
  })
}

export function runCommit(call: Call): Promise<number> {
  return commitDraft(process.cwd(), {
    push: call.has('push'),
    unsigned: call.has('unsigned'),
    yes: call.has('yes'),
    dryRun: call.has('dry-run'),
    gitArgs: call.args,
  })
}

export function runPush(call: Call): number {
  return push(process.cwd(), call.args, call.has('dry-run')) ? EXIT.ok : EXIT.failed
}

export function runSync(call: Call): number {
  return sync(process.cwd(), {
    source: call.text('branch') ?? 'main',
    rebase: call.has('rebase'),
    newBranch: call.text('new-branch'),
    dryRun: call.has('dry-run'),
  })
}

export function runListStatus(): number {
  const status = readStatus(requireRepository(process.cwd()).root, 'normal')
  const present = status.filter(({ staged, unstaged }) => staged !== 'D' && unstaged !== 'D')
  if (present.length > 0) say(present.map(({ path }) => printableLine(path)).join('\n'))
  return EXIT.ok
}
