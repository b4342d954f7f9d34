import type { Commit } from '../../git/history.ts'
import { isGenerated } from '../../message/generated.ts'
import type { Message } from '../../message/message.ts'
import { type Grammar, parseMessage } from '../../message/parse.ts'
import { firstLine } from '../../text/words.ts'
import { changeOf, mainPaths, namesAlong, plainName } from './change.ts'
import { featuresOf, hashOf, type Packed, packed, wordFeaturesOf } from './features.ts'

/** A past commit: its labels, and the features that they are guessed from. */
export interface Example {
  /** Abbreviated. */
  id: string
  time: number
  type: string
  scope: string
  /** A hash of the email address, or `BOT`. */
  author: number
  /** If the scope is the name of a changed file or folder, the folder which holds that. */
  namedIn?: string
  place: Packed
  shape: Packed
  words: Packed
}

export const BOT = -1
const BOT_NAME = /\[bot\]|\bbot\b|^(?:renovate|dependabot|greenkeeper)/i
const PULL_REQUEST_NUMBERS = /(?: \([#!]\d+\)){1,9}$/
const LONGEST_LABEL = 100
const LONGEST_HEADER = 500

export const storedId = (id: string) => id.slice(0, 12)

export function authorKey(author: string): number {
  return BOT_NAME.test(author) ? BOT : hashOf(author.replace(/^.*<|>.*$/g, '').toLowerCase())
}

/** The subject without the pull request number that a squash merge appends. */
export function bareSubject({ subject }: Message): string {
  return subject?.text.replace(PULL_REQUEST_NUMBERS, '') ?? ''
}

/** Nothing is learned from a merge, or from a header that a tool wrote or that does not parse. */
export function exampleFrom(commit: Commit, grammar: Grammar): Example | undefined {
  const header = firstLine(commit.message).slice(0, LONGEST_HEADER)
  if (commit.parents.length > 1 || isGenerated(header)) return undefined
  const message = parseMessage(header, grammar)
  const [type = '', scope = ''] = [message.type?.text, message.scope?.text]
  if (message.fault || !(type || scope) || type.length + scope.length > LONGEST_LABEL) return undefined
  const change = changeOf(commit.files ?? [])
  const named = scope
    ? mainPaths(change)
        .flatMap(namesAlong)
        .find(({ name }) => plainName(name) === plainName(scope))
    : undefined
  const { id, time, author } = commit
  const { place, shape } = featuresOf(change)
  return {
    id: storedId(id),
    time,
    type,
    scope,
    author: authorKey(`${author.name} <${author.email}>`),
    namedIn: named?.folder,
    place: packed(place),
    shape: packed(shape),
    words: packed(wordFeaturesOf(bareSubject(message))),
  }
}
