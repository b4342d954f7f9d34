import { STANDARD_TYPES } from '../../config/defaults.ts'
import type { Config } from '../../config/settings.ts'
import { type Entry, typeOf } from '../entry.ts'
import type { ReleaseProject } from '../project.ts'
import { findLinks } from './find-links.ts'
import type { HostLinks } from './links.ts'
import { readVersionrc, type TypeSection } from './versionrc.ts'

interface Group {
  title: string
  entries: Entry[]
}

/** What decides a changelog's sections. */
interface Grouping {
  config: Config
  isNotableOnly?: boolean
  versionrc?: TypeSection[]
}

export const BREAKING = 'Breaking changes'
const OTHER = 'Other changes'

/** How a project's changelog is laid out. */
export interface ChangelogStyle {
  groupsOf(entries: readonly Entry[]): Group[]
  links?: HostLinks
}

export async function styleOf({ cwd, config, folder, top, isNotableOnly }: ReleaseProject): Promise<ChangelogStyle> {
  const folders = [...new Set([folder, top])]
  return {
    groupsOf: grouper({ config, isNotableOnly, versionrc: await readVersionrc(folders) }),
    links: findLinks(cwd, folders, config.release),
  }
}

/**
 * Returns the function that sorts entries into groups: breaking changes first, then one group per type, in the
 * config's order.
 */
function grouper({ config, isNotableOnly, versionrc }: Grouping): (entries: readonly Entry[]) => Group[] {
  const keyOf = (type: string, scope?: string | null) => `${type.toLowerCase()}\n${scope ?? ''}`
  const listed = new Map(versionrc?.map((item) => [keyOf(item.type, item.scope), item] as const).reverse())

  function titleOf(name: string, scope?: string | null): string | false {
    const type = typeOf(name, config)
    // A type may be listed with its emoji, as `⚡ perf`.
    const word = name.slice(name.lastIndexOf(' ') + 1)
    // A team's own type is a feature or a fix if it asks for a version.
    const isNotable = /^(feat|fix|perf|revert)$/.test(word) || (type?.bump ?? 'none') !== 'none'
    if (isNotableOnly && !isNotable) return false
    const usual = type?.changelog ?? name.charAt(0).toUpperCase() + name.slice(1)
    const isOwnChoice = type?.changelog !== undefined && type.changelog !== STANDARD_TYPES[word]?.changelog
    if (!versionrc || isOwnChoice) return type ? usual : OTHER
    const item = listed.get(keyOf(name, scope)) ?? listed.get(keyOf(name)) ?? listed.get(keyOf(word))
    return item && !item.hidden ? item.section || usual : false
  }

  const inOrder = [
    ...(versionrc ?? []).map(({ type, scope }) => titleOf(type.toLowerCase(), scope)),
    ...config.types.map(({ name }) => titleOf(name.toLowerCase())),
  ]
  const places = new Map([...new Set([BREAKING, ...inOrder])].map((title, index) => [title, index]))
  const placeOf = ({ title }: Group) => places.get(title) ?? places.size
  return (entries) => {
    const groups = new Map<string, Group>()
    for (const entry of entries) {
      const own = entry.type || !entry.breaking ? titleOf(entry.type, entry.scope) : false
      for (const title of new Set([entry.breaking && BREAKING, own])) {
        if (!title) continue
        if (!groups.has(title)) groups.set(title, { title, entries: [] })
        groups.get(title)?.entries.push(entry)
      }
    }
    return [...groups.values()].sort((a, b) => placeOf(a) - placeOf(b))
  }
}
