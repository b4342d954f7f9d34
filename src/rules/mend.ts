import { cleanUp } from '../message/cleanup.ts'
import { endOf } from '../message/span.ts'
import type { Problem } from './judge.ts'
import { ABOUT_HEADER_PARTS } from './judge.ts'
import type { Linter, Verdict } from './linter.ts'
import type { CommitFacts, Fix } from './rule.ts'

// One fix can uncover the next, but never this many times.
const MOST_ROUNDS = 40

export interface Mended {
  text: string
  applied: Fix[]
  verdict: Verdict
}

export interface MendOptions {
  commit?: CommitFacts
  /** Also applies the fixes that are guesses. */
  guess?: boolean
  /** The verdict on the text, if the caller has it. */
  verdict?: Verdict
}

/** Applies fixes until none is left. One that would cause a new problem is left out. */
export async function mend(
  linter: Linter,
  text: string,
  { commit, guess = false, verdict: known }: MendOptions = {},
): Promise<Mended> {
  let state: Mended = { text, applied: [], verdict: known ?? (await linter.lint(text, commit)) }
  const seen = new Set([text])

  async function improve({ text: before, applied, verdict }: Mended): Promise<Mended | undefined> {
    const problems = problemsOf(verdict)
    for (const { fix, name } of problems) {
      const next = fix && (guess || !fix.isGuess) ? applyFix(before, fix) : undefined
      if (!fix || next === undefined || seen.has(next)) continue
      const outcome = await linter.lint(next, commit)
      if (!isNoWorse(outcome, name, problems, () => isUncovered(linter, before, next))) continue
      seen.add(next)
      return { text: next, applied: [...applied, fix], verdict: outcome }
    }
    return undefined
  }

  for (let round = 0; round < MOST_ROUNDS; round++) {
    const better = await improve(state)
    if (!better) break
    state = better
  }
  return state
}

/** Whether a fix added no problem. Problems that a malformed header was hiding do not count as added. */
function isNoWorse(outcome: Verdict, name: string, before: Problem[], uncovers: () => boolean): boolean {
  const fresh = problemsOf(outcome).filter((found) => !before.some((known) => known.name === found.name))
  // A config's `headerPattern` may refuse the fixed header too.
  const persists = outcome.errors.some((found) => found.name === name)
  if (fresh.length === 0) return !(persists && uncovers())
  return !persists && fresh.every((found) => ABOUT_HEADER_PARTS.test(found.name)) && uncovers()
}

function isUncovered(linter: Linter, before: string, after: string): boolean {
  return Boolean(linter.read(before).fault) && !linter.read(after).fault
}

export function problemsOf(verdict: Verdict): Problem[] {
  return verdict.errors.concat(verdict.warnings)
}

/** The text after a fix, or nothing if the text is not what the fix was made for. */
export function applyFix(text: string, fix: Fix): string | undefined {
  let result = ''
  let done = 0
  for (const edit of fix.edits) {
    if (!text.startsWith(edit.at.text, edit.at.start)) return undefined
    result += text.slice(done, edit.at.start) + edit.text
    done = endOf(edit.at)
  }
  result += text.slice(done)
  return cleanUp(result).text ? result : undefined
}
