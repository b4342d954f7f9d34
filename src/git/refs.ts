import { join, resolve } from 'node:path'
import { readIfPresent } from '../system/files.ts'
import type { Repository } from './repository.ts'
import { askGit, git } from './run.ts'

const NAMED_REFS = ['refs/heads', 'refs/remotes', 'refs/tags']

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

/** The short names of all branches, remote branches and tags. */
export function refNames(cwd: string): string[] {
  return git(['for-each-ref', '--format=%(refname:short)', ...NAMED_REFS], { cwd }).split('\n')
}

/** The branches, remote branches and tags that have any of these commits. */
export function refsContaining(ids: readonly string[], cwd: string): string[] {
  const filters = ids.map((id) => `--contains=${id}`)
  return git(['for-each-ref', '--format=%(refname)', ...filters, ...NAMED_REFS], { cwd })
    .split('\n')
    .filter((ref) => ref && !ref.endsWith('/HEAD'))
}

/** Moves a ref, or a detached HEAD, if it is still at `from`. */
export function updateRef(
  ref: string,
  { from, to, reason }: Record<'from' | 'to' | 'reason', string>,
  cwd: string,
): void {
  git(['update-ref', '-m', reason, ...(ref === 'HEAD' ? ['--no-deref'] : []), ref, to, from], { cwd })
}

/** Copies notes to rewritten commits as a rebase does: those that `notes.rewriteRef` names, or else all. */
export function copyNotes(newIds: ReadonlyMap<string, string>, cwd: string): boolean {
  const isChosen = process.env.GIT_NOTES_REWRITE_REF ?? askGit(['config', '--get-all', 'notes.rewriteRef'], { cwd })
  const env = isChosen === undefined ? { GIT_NOTES_REWRITE_REF: 'refs/notes/*' } : undefined
  const input = [...newIds].map((pair) => `${pair.join(' ')}\n`).join('')
  return askGit(['notes', 'copy', '--for-rewrite=rebase'], { cwd, env, input }) !== undefined
}

/** The commits that Git shows otherwise than they are stored, by a replace ref or a line of the grafts file. */
export function substitutedCommits(cwd: string): { replaced: string[]; grafted: string[]; graftFile: string } {
  const graftFile = gitPath('info/grafts', cwd)
  return {
    replaced: process.env.GIT_NO_REPLACE_OBJECTS ? [] : (git(['replace', '--list'], { cwd }).match(/.+/g) ?? []),
    grafted:
      readIfPresent(graftFile)
        ?.toLowerCase()
        .match(/^[\da-f]{40,64}/gm) ?? [],
    graftFile,
  }
}

/** Makes each Git that this process starts read commits as they are stored and pushed, without replace refs or grafts. */
export function ignoreSubstitutes(cwd: string): void {
  Object.assign(process.env, { GIT_NO_REPLACE_OBJECTS: '1', GIT_GRAFT_FILE: gitPath('cc-hooks-no-grafts', cwd) })
}

/** The branches that the latest `git fetch` asked for by name or pattern. Nothing if there was none since the clone. */
export function lastFetchedBranches(cwd: string): string[] | undefined {
  const text = readIfPresent(gitPath('FETCH_HEAD', cwd))
  return text === undefined ? undefined : (text.match(/(?<=\tbranch ')\S+(?=' of )/g) ?? [])
}

function gitPath(name: string, cwd: string): string {
  return resolve(cwd, git(['rev-parse', '--git-path', name], { cwd }))
}

/** The path of a hook's file, which `core.hooksPath` may move. */
export function hookPath(name: string, root: string): string | undefined {
  const path = askGit(['rev-parse', '--git-path', `hooks/${name}`], { cwd: root })
  return path && resolve(root, path)
}
