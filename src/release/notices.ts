import { join, relative } from 'node:path'
import { isFile, namesIn, readIfPresent } from '../system/files.ts'
import { tell } from '../system/output.ts'
import { shellWord, someOf } from '../text/words.ts'
import type { ReleaseProject } from './project.ts'
import { namedPrefix, unreadTags } from './versions/tags.ts'

/** Names the tags that are newer than the release's starting point, and were not counted. */
export function noteUncountedTags(project: ReleaseProject): void {
  const { cwd, top, path } = project
  const [[highest], [rival]] = [project.tags, project.rivalTags]
  const unread = unreadTags(project).map(({ name }) => name)
  if (unread.length > 0) {
    tell(`did not count ${someOf(unread)}: a version tag has three numbers, as in 1.2.3, 1.2.3-rc.1 or 1.2.3rc1.`)
  }
  const named = rival ?? (path ? undefined : highest)
  const prefix = named && namedPrefix(named)
  if (!prefix) return
  const owner = project.taggedPackages().find(({ folder, latest }) => latest.prefix === prefix && folder !== top)
  const pathFlag = owner && `--path ${shellWord(relative(cwd, owner.folder) || '.')}`
  const state = highest ? `is newer than ${highest.name}, from which this counts` : 'was not counted'
  if (rival)
    tell(`the tag ${rival.name} ${state}. To count from it, add: ${pathFlag ?? `--tag-prefix ${shellWord(prefix)}`}`)
  else if (owner)
    tell(`${named.name} is a package's tag, but this is about the whole project. For the package, add: ${pathFlag}`)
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
    return !name || named?.includes(name)
  }
  const pending = files.filter((file) => isFile(file) && isOurs(file)).map((file) => relative('.', file))
  if (pending.length === 0) return
  tell(`did not count what is pending in ${someOf(pending)}. Release with changesets, or choose the version with --as.`)
}
