import { join, relative } from 'node:path'
import { isFile, namesIn, readIfPresent } from '../system/files.ts'
import { tell } from '../system/output.ts'
import { shellWord, someOf } from '../text/words.ts'
import type { ReleaseProject } from './project.ts'
import { namedPrefix, newerTags, unreadTags } from './versions/tags.ts'

/** Names the tags that are newer than the release's starting point, and were not counted. */
export function noteUncountedTags({
  cwd,
  reachableTags,
  tagPrefix,
  tags: [highest],
  rivalTags: [rival],
}: ReleaseProject) {
  const unread = newerTags(unreadTags(reachableTags, tagPrefix), highest, cwd).map(({ name }) => name)
  if (unread.length > 0) {
    tell(`did not count ${someOf(unread)}: a version tag has three numbers, as in 1.2.3, 1.2.3-rc.1 or 1.2.3rc1.`)
  }
  if (!rival) return
  const state = highest ? `is newer than ${highest.name}, from which this counts` : 'was not counted'
  tell(`the tag ${rival.name} ${state}. To count from it, add: --tag-prefix ${shellWord(namedPrefix(rival) ?? '')}`)
}

/** A team that uses changesets asks for versions in files, and its commits may ask for none. */
export function noteChangesets({ top, folder, packages }: ReleaseProject): void {
  const changesets = join(top, '.changeset')
  const files = namesIn(changesets)
    .filter((name) => name.endsWith('.md') && name.toLowerCase() !== 'readme.md')
    .map((name) => join(changesets, name))
  const name = files.length > 0 && folder !== top && packages().find((found) => found.folder === folder)?.name
  const isOurs = (file: string) => {
    const named = readIfPresent(file)?.match(/(?<=^["']?)[^\s"':]+(?=["']?: *["']?(?:patch|minor|major))/gm)
    return name ? named?.includes(name) : named
  }
  const pending = files.filter((file) => isFile(file) && isOurs(file)).map((file) => relative('.', file))
  if (pending.length === 0) return
  tell(`did not count what is pending in ${someOf(pending)}. Release with changesets, or choose the version with --as.`)
}
