import { BOT, type Example } from './example.ts'

/** What has been learned, newest first. Stored examples are unpacked only when they are asked for. */
export interface Examples {
  all(): Example[]
  /** Those that vote on the type. The first screen waits for that, and more of them do not make it any better. */
  latestByPeople(): Example[]
}

export const MOST_EXAMPLES = 1000
const MOST_BY_PEOPLE = 300

const latestByPeople = (list: Example[]) => list.filter(({ author }) => author !== BOT).slice(0, MOST_BY_PEOPLE)

export function examplesIn(list: Example[]): Examples {
  return { all: () => list.slice(0, MOST_EXAMPLES), latestByPeople: () => latestByPeople(list) }
}

/** With the commits that HEAD has gained, and without the ids that it has left. Nothing if too few remain. */
export function afterMove(before: Examples, added: Example[], left: ReadonlySet<string>): Examples | undefined {
  const newestTime = before.latestByPeople()[0]?.time ?? Infinity
  // The usual move only adds newer commits, and needs no more unpacked than the first screen does.
  if (left.size === 0 && added.every(({ time }) => time >= newestTime)) {
    return {
      all: () => added.concat(before.all()).slice(0, MOST_EXAMPLES),
      latestByPeople: () => latestByPeople(added.concat(before.latestByPeople())),
    }
  }
  const old = before.all()
  const all = [...added, ...old.filter(({ id }) => !left.has(id))].sort((a, b) => b.time - a.time)
  // Going back step by step would otherwise use the examples up.
  const isUsedUp = all.length < MOST_EXAMPLES / 2 && old.length >= MOST_EXAMPLES / 2
  return isUsedUp ? undefined : examplesIn(all)
}
