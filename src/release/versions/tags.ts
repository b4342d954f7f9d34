import { listTags, type Tag } from '../../git/tags.ts'
import { readVersion, type SpeltVersion } from './spelling.ts'

export interface VersionTag extends Tag, SpeltVersion {
  prefix: string
}

export type NewTag = Pick<VersionTag, 'name' | 'text' | 'version'>

/** The tags that are a prefix and a version, highest first. With no prefix given, both `v1.2.3` and `1.2.3` count. */
export function versionTags(tags: readonly Tag[], prefix?: string): VersionTag[] {
  return tags
    .flatMap((tag) => {
      const own = prefix ?? (tag.name.startsWith('v') ? 'v' : '')
      const spelt = tag.name.startsWith(own) && readVersion(tag.name.slice(own.length))
      return spelt ? { ...tag, ...spelt, prefix: own } : []
    })
    .sort((a, b) => b.version.compare(a.version) || a.name.localeCompare(b.name))
}

/** What stands before the version in a tag such as `ui@1.2.3`. Nothing for `v1.2.3`, and for a tag with no version. */
export function namedPrefix({ name }: Tag): string | undefined {
  const [, prefix = '', version = ''] = /^(.*?\D)(\d+\.\d+\.\d.*)$/.exec(name) ?? []
  return /^v?\d|^v$/i.test(prefix) || !readVersion(version) ? undefined : prefix
}

/** Tags such as `v1.2` and `v1.2.3.post1`, which look like a release since the highest version tag. */
export function unreadTags(project: {
  cwd: string
  reachableTags: Tag[]
  tags: VersionTag[]
  tagPrefix?: string
}): Tag[] {
  const { cwd, reachableTags, tags, tagPrefix: prefix } = project
  const read = new Set(tags.map(({ name }) => name))
  const rest = (name: string) => (name.startsWith(prefix ?? '') ? name.slice(prefix?.length) : '')
  const form = prefix ? /^\d+\.\d/ : /^(?:v\.?)?\d+\.\d/i
  const unread = reachableTags.filter(({ name }) => !read.has(name) && form.test(rest(name)))
  return newerTags(unread, tags[0], cwd)
}

/** Those of the tags that `highest` does not reach. */
export function newerTags(tags: readonly Tag[], highest: Tag | undefined, cwd: string): Tag[] {
  const older = new Set(highest && tags.length > 0 ? listTags(cwd, highest.commit).map(({ name }) => name) : [])
  return tags.filter(({ name }) => !older.has(name))
}
