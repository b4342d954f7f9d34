import { join } from 'node:path'
import type { CommitFacts } from '../rules/rule.ts'
import { readIfPresent } from '../system/files.ts'
import { firstLine } from '../text/words.ts'
import { recentMessages } from './history.ts'
import type { Repository } from './repository.ts'
import { askGit, askGitAsync } from './run.ts'

/** The checked-out branch, also before its first commit. A detached HEAD has none. */
export function currentBranch({ root, gitDir }: Repository): string | undefined {
  // Reading the file spares the first screen a process. Under reftable the file holds only a placeholder.
  const head = readIfPresent(join(gitDir, 'HEAD')) ?? ''
  const written = /^ref: refs\/heads\/(?!\.invalid$)(.+)$/m.exec(head)?.[1]
  if (!written && /^[\da-f]{40,64}\s*$/.test(head)) return undefined
  return written ?? askGit(['symbolic-ref', '-q', 'HEAD'], { cwd: root })?.replace(/^refs\/heads\//, '')
}

export function commitId(revision: string, cwd: string): string | undefined {
  if (revision.startsWith('-')) return undefined
  return askGit(['rev-parse', '-q', '--verify', `${revision}^{commit}`], { cwd })
}

export function gitConfig(key: string, cwd: string, type?: 'bool' | 'path'): string | undefined {
  return askGit(['config', ...(type ? [`--${type}`] : []), '--get', key], { cwd })
}

/** Every value of a setting, weakest first. */
export function gitConfigValues(key: string, cwd: string, scope?: '--local'): string[] {
  return askGit(['config', ...(scope ? [scope] : []), '--get-all', key], { cwd })?.split('\n') ?? []
}

export function lastMessage(cwd: string): string | undefined {
  return recentMessages(cwd, 1)[0]
}

export function isHeaderOfMergeAtHead(message: string, cwd: string): boolean {
  return commitId('HEAD^2', cwd) !== undefined && firstLine(lastMessage(cwd) ?? '') === firstLine(message)
}

/** `Name <address>` of whoever would commit now. */
export async function gitIdentity(role: 'AUTHOR' | 'COMMITTER', cwd: string): Promise<string | undefined> {
  return (await askGitAsync(['var', `GIT_${role}_IDENT`], cwd))?.replace(/>[^>]*$/, '>')
}

export async function localBranches(cwd: string): Promise<string[]> {
  return (await askGitAsync(['for-each-ref', '--format=%(refname:lstrip=2)', 'refs/heads'], cwd))?.match(/.+/g) ?? []
}

export function pendingAuthor(cwd: string): CommitFacts['author'] {
  const [, name, email] = /^(.*) <(.*)>/.exec(askGit(['var', 'GIT_AUTHOR_IDENT'], { cwd }) ?? '') ?? []
  return name === undefined || email === undefined ? undefined : { name, email }
}

/** The comment prefix in effect. Only Git knows whether it is new enough to honour `core.commentString`. */
export function commentPrefix(cwd: string): string | undefined {
  return askGit(['stripspace', '--comment-lines'], { cwd, input: 'x' })?.slice(0, -2)
}
