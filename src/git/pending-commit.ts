import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { needsAuthor, needsPaths, type Policy } from '../rules/policy.ts'
import type { CommitFacts } from '../rules/rule.ts'
import { firstLine } from '../text/words.ts'
import { stagedPaths } from './changed-files.ts'
import { lastMessage } from './history.ts'
import { commitId } from './refs.ts'
import type { Repository } from './repository.ts'
import { askGitAsync } from './run.ts'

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
    author: withAuthor ? await pendingAuthor(repository.root) : undefined,
    paths: withPaths ? await stagedPaths(repository.root) : undefined,
  }
}

function isHeaderOfMergeAtHead(message: string, cwd: string): boolean {
  return commitId('HEAD^2', cwd) !== undefined && firstLine(lastMessage(cwd) ?? '') === firstLine(message)
}

/** `Name <address>` of whoever would commit now. */
export async function gitIdentity(role: 'AUTHOR' | 'COMMITTER', cwd: string): Promise<string | undefined> {
  return (await askGitAsync(['var', `GIT_${role}_IDENT`], cwd))?.replace(/>[^>]*$/, '>')
}

async function pendingAuthor(cwd: string): Promise<CommitFacts['author']> {
  const [, name, email] = /^(.*) <(.*)>/.exec((await gitIdentity('AUTHOR', cwd)) ?? '') ?? []
  return name === undefined || email === undefined ? undefined : { name, email }
}
