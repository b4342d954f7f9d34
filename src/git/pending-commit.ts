import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { type Policy, usesRule } from '../rules/policy.ts'
import type { CommitFacts } from '../rules/rule.ts'
import type { Repository } from './repository.ts'

/** What is known of the commit being made. Git is asked only for what the config's rules need. */
export async function pendingCommit(repository: Repository, policy: Policy, message = ''): Promise<CommitFacts> {
  const hasCustomRules = Object.keys(policy.customRules).length > 0
  const needsAuthor = hasCustomRules || policy.ignoreAuthors.length > 0 || usesRule(policy, 'author-email-pattern')
  const needsPaths = hasCustomRules || usesRule(policy, 'scope-paths')
  const isMerging = existsSync(join(repository.gitDir, 'MERGE_HEAD'))
  // A merge that is being amended has no MERGE_HEAD.
  const mayAmendMerge = !isMerging && message.startsWith('Merge ')
  const queries = needsAuthor || needsPaths || mayAmendMerge ? await import('./queries.ts') : undefined
  return {
    isPending: true,
    isMerge: isMerging || (mayAmendMerge && queries?.isHeaderOfMergeAtHead(message, repository.root)) || undefined,
    author: needsAuthor ? queries?.pendingAuthor(repository.root) : undefined,
    paths: needsPaths ? await queries?.stagedPaths(repository.root) : undefined,
  }
}
