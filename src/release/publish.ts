import { existsSync, lstatSync, realpathSync } from 'node:fs'
import { basename, dirname, join, relative } from 'node:path'
import type SemVer from 'semver/classes/semver.js'
import { gitConfig } from '../git/config.ts'
import { lastMessage } from '../git/history.ts'
import { commitId, currentBranch, updateRef } from '../git/refs.ts'
import { findRepository, type Repository } from '../git/repository.ts'
import { isStaged, readStatus } from '../git/status.ts'
import { createTag, deleteTag, taggedCommit } from '../git/tags.ts'
import {
  checkedOutBytes,
  commitIndex,
  fileIdsIn,
  ignoredAmong,
  overlookedFiles,
  stageFiles,
  unstageAll,
} from '../git/tracked-files.ts'
import type { Change } from '../system/changes.ts'
import { writeAtomically } from '../system/files.ts'
import { tell } from '../system/output.ts'
import { slashPath } from '../system/paths.ts'
import { applyTransaction } from '../system/transaction.ts'
import { encodeMessage } from '../text/encode.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { firstLine, shellWord } from '../text/words.ts'
import type { ReleaseFile } from './version-files/all.ts'

export interface Publication {
  version: SemVer
  /** The commit that the release was worked out from. */
  head: string
  /** The files that must have the new version, including those that have it already. */
  files: ReleaseFile[]
  /** Set to commit and tag as well. */
  tag?: { name: string; message: string }
}

/** A file of the release commit. `name` is its path in Git, which for a link is that of the target. */
type CommittedFile = ReleaseFile & { name: string }

/** Writes the files, commits and tags, or does none of it. */
export async function publish(repository: Repository, publication: Publication, dryRun = false): Promise<void> {
  const { files, tag } = publication
  const writes = files
    .filter(({ isChanged }) => isChanged)
    .map(
      ({ path, content, reason }): Change => ({
        description: `update ${relative('.', path)}${reason ? `\n    ${reason}` : ''}`,
        paths: [path],
        apply: () => writeAtomically(path, content),
      }),
    )
  const leftovers = watchWorktree(repository, publication.head)
  const steps = [...writes, ...(tag ? commitAndTag(repository, publication, tag) : [])]
  await applyTransaction(steps, { name: 'The release', leftovers, dryRun, usesStderr: true })
}

function commitAndTag(repository: Repository, release: Publication, tag: { name: string; message: string }): Change[] {
  const { root } = repository
  const { head } = release
  const files = committedFiles(repository, release.files)
  const branch = currentBranch(repository)
  const ref = branch ? `refs/heads/${branch}` : 'HEAD'
  let commit: string | undefined

  /** Our release commit, if a signal ended `git commit` after it was made. Nothing if HEAD is someone else's commit. */
  function interruptedCommit(): string | undefined {
    const isOurs = commitId('HEAD^', root) === head && lastMessage(root)?.includes(firstLine(tag.message))
    return isOurs ? commitId('HEAD', root) : undefined
  }
  return [
    {
      description: `commit "${tag.message}"`,
      apply() {
        stageFiles(
          root,
          files.map(({ name }) => name),
        )
        commitIndex(root, encodeMessage(tag.message, gitConfig('i18n.commitEncoding', root)))
        commit = commitId(ref, root)
        requireVersionIn(root, commit ?? head, files, release)
      },
      undo() {
        const made = commit ?? interruptedCommit()
        if (made) updateRef(ref, { from: made, to: head, reason: `bump: undo ${tag.name}` }, root)
        if (readStatus(root, 'no').some(isStaged)) unstageAll(root)
      },
    },
    {
      description: `tag ${tag.name}`,
      apply: () => createTag(tag.name, commit ?? head, root),
      undo: () => taggedCommit(tag.name, root) === commit && deleteTag(tag.name, root),
    },
  ]
}

/** The files that go into the release commit. Refuses one that Git would leave out without a word. */
function committedFiles({ root }: Repository, files: readonly ReleaseFile[]): CommittedFile[] {
  const top = realpathSync.native(root)
  const overlooked = overlookedFiles(root)
  const all = files.map((file) => {
    function refuse(problem: string): never {
      throw new UserError(`the tag would lack the change to ${relative('.', file.path)}: ${problem}`, EXIT.failed)
    }
    const target = targetOf(file.path) ?? refuse('it is a link to nothing. Create the file that it points to.')
    if (findRepository(dirname(target))?.root !== findRepository(top)?.root) {
      refuse(`it lies at ${target}, which is not in this repository. Use --write, and commit and tag by hand.`)
    }
    const name = slashPath(top, target)
    const flags = overlooked.get(name)
    if (flags) {
      const word = shellWord(slashPath(realpathSync.native('.'), target))
      const commands = flags.map((flag) => `git update-index --no-${flag} -- ${word}`)
      refuse(`it is marked ${flags.join(' and ')}. To clear that, run: ${commands.join(' && ')}`)
    }
    return { ...file, name }
  })
  const ignored = new Set(
    ignoredAmong(
      root,
      all.map(({ name }) => name),
    ),
  )
  for (const name of ignored) tell(`Git ignores ${name}, so the tag will not hold it.`)
  return all.filter(({ name }) => !ignored.has(name))
}

/** Where a write to a path ends up, past all links. The file and its folders need not exist yet. */
function targetOf(path: string): string | undefined {
  if (existsSync(path)) return realpathSync.native(path)
  if (lstatSync(path, { throwIfNoEntry: false })) return undefined
  const folder = targetOf(dirname(path))
  return folder && join(folder, basename(path))
}

/** A hook may reformat a file, so the commit need not have our bytes. It must have the version as often as they do. */
function requireVersionIn(root: string, commit: string, files: CommittedFile[], { head, version }: Publication): void {
  const [before, after] = [fileIdsIn(root, head), fileIdsIn(root, commit)]
  const number = `${version.major}.${version.minor}.${version.patch}`
  // Without its NULs, UTF-16 spells a number as ASCII does.
  const mentions = (bytes: Buffer) => bytes.toString('latin1').replaceAll('\0', '').split(number).length
  const lacking = files.filter(
    ({ name, content, isChanged }) =>
      !after.has(name) ||
      (isChanged && after.get(name) === before.get(name)) ||
      mentions(checkedOutBytes(root, commit, name)) < mentions(content),
  )
  if (lacking.length === 0) return
  const names = lacking.map(({ name }) => name).join(', ')
  throw new UserError(
    `the release commit lacks ${version} in ${names}. Look for a hook or a filter that takes the change out.`,
    EXIT.failed,
  )
}

/**
 * Returns a function that lists what has changed since this call. A hook's edits are named and not undone, as they may
 * be the user's.
 */
function watchWorktree({ root }: Repository, head: string): () => string[] {
  const untracked = new Set(readStatus(root, 'all').map(({ path }) => path))
  return () => {
    const now = commitId('HEAD', root)
    const changed = readStatus(root, 'all').filter(({ path }) => !untracked.has(path))
    return [
      ...(now === head ? [] : [`HEAD is at ${now?.slice(0, 7)}, and was at ${head.slice(0, 7)}`]),
      ...changed.map((entry) => {
        const state = entry.staged === '?' ? 'is new' : isStaged(entry) ? 'has a staged change' : 'has changed'
        return `${relative('.', join(root, entry.path))} ${state}`
      }),
    ]
  }
}
