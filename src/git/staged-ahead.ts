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
  mostBytes: MOST_PATCH_CHARACTERS,
} satisfies Question

/** What `--raw` and `--numstat` print under `-z`, and the start of the patch. */
export interface StagedParts {
  names?: string
  counts?: string
  patch?: string
}

const RAW_RECORDS = /^(?::[\da-f ]+(?:R\d+\0[^\0]+|[A-Z])\0[^\0]+\0)+/

/** The parts that are in by now. Comparing large files takes a while, and the names alone never do. */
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
  return {
    names,
    counts: answer.slice(names.length, end + 1),
    patch: answer.slice(end + 2).slice(0, MOST_PATCH_CHARACTERS),
  }
}
