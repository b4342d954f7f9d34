import { answerAhead, awaitAnswer, type Question } from './asked-ahead.ts'

// Each `git diff` reads the whole index, so the shell asks for the names, the counts and the patch in one. Its answer
// stands in for the separate questions, unless there are too many files for it.

export const PLAIN_PATCH = [
  '-p',
  '-U0',
  '--no-color',
  '--no-ext-diff',
  '--no-textconv',
  '--submodule=short',
  '--src-prefix=a/',
  '--dst-prefix=b/',
]
export const MOST_PATCH_CHARACTERS = 128 * 1024

export const STAGED_QUESTION = {
  args: ['diff', '--cached', '-z', '--raw', '--numstat', ...PLAIN_PATCH, '--'],
  // The limit also counts what the shell has written before.
  mostBytes: MOST_PATCH_CHARACTERS + 8192,
} satisfies Question

/** What `--raw` and `--numstat` print under `-z`, and the start of the patch. */
export interface StagedParts {
  names?: string
  counts?: string
  patch?: string
  /** Whether the patch may have more. */
  isCut?: boolean
}

const RAW_RECORDS = /^(?::[\da-f ]+(?:R\d+\0[^\0]+|[A-Z])\0[^\0]+\0)+/

/** Nothing while Git is still comparing large files. A caller that needs only the names is then quicker asking for them. */
export function stagedAhead(root: string): StagedParts {
  return partsOf(answerAhead(STAGED_QUESTION.args, root))
}

export async function awaitStaged(root: string): Promise<StagedParts> {
  return partsOf(await awaitAnswer(STAGED_QUESTION.args, root))
}

function partsOf(answer = ''): StagedParts {
  // No path is empty, so the first empty field is the one before the patch.
  const end = answer.indexOf('\0\0')
  const names = end === -1 ? undefined : RAW_RECORDS.exec(answer)?.[0]
  if (!names) return {}
  const patch = answer.slice(end + 2, end + 2 + MOST_PATCH_CHARACTERS)
  const isCut = Buffer.byteLength(answer) >= MOST_PATCH_CHARACTERS
  return { names, counts: answer.slice(names.length, end + 1), patch, isCut }
}
