import { isIgnoredByCommitlint } from '../message/commitlint/ignored.ts'
import { isGenerated } from '../message/generated.ts'
import { reasonOf, UserError } from '../text/errors.ts'
import { compilePattern } from '../text/pattern.ts'
import type { Policy } from './policy.ts'
import type { CommitFacts } from './rule.ts'

/** Tells why a message is let through: the config asks for it, or a tool wrote it. */
export function ignoreTest(
  policy: Policy,
): (text: string, commit: CommitFacts) => 'configured' | 'generated' | undefined {
  const authors = policy.ignoreAuthors.map((pattern) => compilePattern(pattern))
  const predicates = policy.ignores.map((entry) => {
    if (typeof entry === 'function') return entry
    const pattern = compilePattern(entry)
    return (text: string) => pattern.test(text)
  })
  return (text, { author, isMerge }) => {
    if (author && authors.some((pattern) => pattern.test(`${author.name} <${author.email}>`))) return 'configured'
    try {
      if (predicates.some((ignores) => ignores(text))) return 'configured'
    } catch (error) {
      throw new UserError(`a function under "ignores" failed: ${reasonOf(error)}. Fix it in the config.`)
    }
    if (!policy.defaultIgnores) return undefined
    const generated = policy.commitlintParser ? isIgnoredByCommitlint(text) : isGenerated(text, isMerge)
    return generated ? 'generated' : undefined
  }
}
