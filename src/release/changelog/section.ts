import { mentionsIn } from '../../message/references.ts'
import type { Entry } from '../entry.ts'
import type { Release } from '../releases.ts'
import type { HostLinks } from './links.ts'
import { blockText, inlineText, issueText, withoutListMarker } from './markdown.ts'
import type { ChangelogStyle } from './style.ts'
import { BREAKING } from './style.ts'

/** A release as Markdown, in the pieces by which it is merged into an existing file. */
export interface Section {
  /** None for what is unreleased. */
  version?: string
  release?: { label: string; tag: string; previous?: string; date?: string }
  heading: string
  groups: { heading: string; items: { id: string; text: string }[] }[]
}

export const NOTHING_NOTABLE = 'No notable changes.'

export function dateOf({ time }: Release): string | undefined {
  return time === undefined ? undefined : new Date(time * 1000).toISOString().slice(0, 10)
}

export function toSection(release: Release, { groupsOf, links }: ChangelogStyle): Section {
  const { tag, previous } = release
  const name = tag?.text ?? 'Unreleased'
  const title = links && previous ? `[${name}](${links.compare(previous, tag?.name ?? 'HEAD')})` : name
  return {
    version: tag?.version.version,
    release: tag && { label: name, tag: tag.name, previous, date: dateOf(release) },
    heading: `## ${title}${tag ? ` - ${dateOf(release)}` : ''}`,
    groups: groupsOf(release.entries).map(({ title: groupTitle, entries }) => ({
      heading: `### ${inlineText(groupTitle)}`,
      items: entries.map((entry) => ({
        id: entry.commit.slice(0, 7),
        text: itemOf(entry, groupTitle === BREAKING, links),
      })),
    })),
  }
}

export function itemOf(
  { commit, scope, subject, notes, references }: Entry,
  withNotes: boolean,
  links?: HostLinks,
): string {
  const short = commit.slice(0, 7)
  const inSubject = references.length > 0 ? mentionsIn(subject) : undefined
  const mentioned = references.filter((reference) => !inSubject?.has(reference))
  const line = [
    '-',
    scope && `**${inlineText(scope, links)}:**`,
    // As a list of its own, a subject would change what the indented lines of its note mean.
    withoutListMarker(inlineText(subject.trim(), links)),
    mentioned.length > 0 && `(${mentioned.map((reference) => issueText(reference, links)).join(', ')})`,
    `(${links ? `[${short}](${links.commit(commit)})` : short})`,
  ]
  return [
    line.filter(Boolean).join(' '),
    ...(withNotes && notes.length > 0 ? [blockText(notes.join('\n\n'), links)] : []),
  ].join('\n\n')
}

export function sectionText({ heading, groups }: Section): string {
  const body = groups.map((group) => `${group.heading}\n\n${group.items.map(({ text }) => text).join('\n')}\n`)
  return `${heading}\n\n${body.join('\n') || `${NOTHING_NOTABLE}\n`}`
}
