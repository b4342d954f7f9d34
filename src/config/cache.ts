import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { writeAtomically } from '../system/files.ts'
import { log } from '../system/log.ts'
import { VERSION } from '../system/package.ts'
import { reasonOf } from '../text/errors.ts'

export type Cache = <Result>(slot: string, input: string, compute: () => Promise<Result>) => Promise<Result>

type Entries = Record<string, { input: string; result: unknown } | undefined>

const MOST_ENTRIES = 50

/**
 * Spares the hook loading cosmiconfig and the parsers. An entry holds the whole input that it was computed from and
 * counts only while that is the same, so it cannot be stale.
 */
export function openCache(folder: string | undefined): Cache {
  if (!folder) return (_slot, _input, compute) => compute()
  const path = join(folder, 'cache.json')
  let entries: Entries | undefined
  return async <Result>(slot: string, source: string, compute: () => Promise<Result>) => {
    entries ??= readEntries(path)
    const input = `${VERSION}\n${source}`
    const entry = entries[slot]
    if (entry?.input === input) return entry.result as Result
    const result = await compute()
    if (!survivesJson(result) || !existsSync(folder)) return result
    entries = Object.fromEntries([...Object.entries(entries).slice(-MOST_ENTRIES), [slot, { input, result }]])
    try {
      writeAtomically(path, JSON.stringify(entries), { quick: true })
    } catch (error) {
      log('config', 'debug', `not cached: ${reasonOf(error)}`)
    }
    return result
  }
}

function readEntries(path: string): Entries {
  try {
    return { ...JSON.parse(readFileSync(path, 'utf8')) }
  } catch {
    return {}
  }
}

function survivesJson(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value)
  if (typeof value !== 'object' || value === null) return typeof value !== 'bigint'
  return !(value instanceof Date) && Object.values(value).every(survivesJson)
}
