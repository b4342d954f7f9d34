import { lastMessage } from '../git/queries.ts'
import type { Repository } from '../git/repository.ts'
import { askGit } from '../git/run.ts'
import { tell } from '../system/output.ts'
import { reasonOf } from '../text/errors.ts'
import { firstLine } from '../text/words.ts'
import { type Draft, dropDraft, readDraft, saveDraft } from './draft.ts'

/** The kept message, unless it has been committed since, which no hook is told of. */
export function pendingDraft(repository: Repository): Draft | undefined {
  const draft = readDraft(repository)
  if (!draft || !wasCommitted(draft, repository.root)) return draft
  dropDraft(repository)
  return undefined
}

function wasCommitted({ moves = 0, state, message }: Draft, cwd: string): boolean {
  if (state === 'interrupted') return false
  const squeezed = (text: string) => firstLine(text).trim().replace(/\s+/g, ' ')
  const total = movesOfHead(cwd)
  if (total === 0) return squeezed(lastMessage(cwd) ?? '') === squeezed(message)
  // The reflog shows the commit even after a switch of branch, a reset or an amend.
  const args = [
    'log',
    '-g',
    `--max-count=${Math.max(0, total - moves)}`,
    '--no-show-signature',
    '--format=%gs',
    'HEAD',
    '--',
  ]
  const since = askGit(args, { cwd })?.split('\n') ?? []
  return since.some((move) => squeezed(move).endsWith(`: ${squeezed(message)}`))
}

function movesOfHead(cwd: string): number {
  return Number(askGit(['rev-list', '-g', '--count', 'HEAD', '--'], { cwd }) ?? 0)
}

/** Keeps a message, and tells whether that worked. If not, it is printed, so that it is not lost. */
export function keepMessage(repository: Repository, draft: Omit<Draft, 'format'>): boolean {
  try {
    saveDraft(repository, { ...draft, moves: movesOfHead(repository.root) })
    return true
  } catch (error) {
    tell(`${reasonOf(error)}\nYour message was:\n\n${draft.message}\n`)
    return false
  }
}
