import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { needsAuthor, needsPaths, type Policy } from '../rules/policy.ts'
import type { CommitFacts } from '../rules/rule.ts'
import { stagedPaths } from './changed-files.ts'
import { isHeaderOfMergeAtHead, pendingAuthor } from './queries.ts'
import type { Repository } from './repository.ts'

/** What is known of the commit being made. Git is asked only for what the config's rules need. */
export async function pendingCommit(repository: Repository, policy: Policy, message = ''): Promise<CommitFacts> {
  const withAuthor = needsAuthor(policy)
  const withPaths = needsPaths(policy)
  const isMerging = existsSync(join(repository.gitDir, 'MERGE_HEAD'))
  // A merge that is being amended has no MERGE_HEAD.
  const mayAmendMerge = !isMerging && message.startsWith('Merge ')
  return {
    isPending: true,
    isMerge: isMerging || (mayAmendMerge && isHeaderOfMergeAtHead(message, repository.root)) || undefined,
    author: withAuthor ? pendingAuthor(repository.root) : undefined,
    paths: withPaths ? await stagedPaths(repository.root) : undefined,
  }
}
