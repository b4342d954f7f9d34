import { STANDARD_TYPES } from '../config/defaults.ts'
import type { CommitType, Config } from '../config/settings.ts'
import { findByName } from '../text/words.ts'

/** One change, as a release sees it. A squashed commit may stand for several. */
export interface Entry {
  commit: string
  type: string
  scope: string | null
  subject: string
  breaking: boolean
  /** The text of each BREAKING CHANGE footer. */
  notes: string[]
  /** The issues that it closes, or that its footers mention. */
  references: string[]
  /** The version that it asks for. */
  level?: BumpLevel
}

/** Something that did not count, and might have. */
export interface Omission {
  commit: string
  text: string
  reason: 'unparsed' | 'squashed' | 'misspelt' | 'quoted' | 'denied' | 'reverted' | 'prereleased'
}

export const LEVELS = ['patch', 'minor', 'major'] as const
export type BumpLevel = (typeof LEVELS)[number]

export const RELEASE_SCOPE = 'release'

/** 0 for no level, and 3 for major. */
export function rankOf(level?: BumpLevel): number {
  return level ? LEVELS.indexOf(level) + 1 : 0
}

export function highestRank(entries: readonly Entry[]): number {
  return entries.reduce((rank, { level }) => Math.max(rank, rankOf(level)), 0)
}

/** A type that the config no longer lists still has its standard meaning in old commits. */
export function typeOf(name: string, { types }: Config): CommitType | undefined {
  const standard = Object.hasOwn(STANDARD_TYPES, name) ? STANDARD_TYPES[name] : undefined
  return findByName(types, name) ?? (standard && { name, bump: standard.bump, changelog: standard.changelog })
}

export function entryHeader({ type, scope, subject, breaking }: Entry): string {
  return type ? `${type}${scope ? `(${scope})` : ''}${breaking ? '!' : ''}: ${subject}` : subject
}
