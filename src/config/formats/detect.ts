import { basename } from 'node:path'
import { COMMITLINT_RULES, RULES } from '../../rules/registry.ts'
import { PRESETS } from '../presets.ts'
import { CONFIG_SCHEMA } from '../schema/config.ts'
import { isMap } from '../schema/validate.ts'
import type { Layer } from '../settings.ts'
import { COMMITLINT_KEYS } from './commitlint.ts'
import { RONA_KEYS } from './rona.ts'

export type FileKind = Exclude<Layer['kind'], 'preset'>

const COMMITIZEN_KEYS = ['path', 'typesAppend', 'scopeOverrides', 'useEmoji', 'skipQuestions', 'messages']

/** The format of a file named by `--config` or `extends`, from its name or else its keys. */
export function kindOfFile(path: string, data: Record<string, unknown>, fallback: FileKind): FileKind {
  const name = basename(path)
  if (isTokenFile(data)) return 'jetbrains'
  if (name.includes('cc-hooks')) return 'cc-hooks'
  if (name.includes('commitlint')) return 'commitlint'
  if (/^(conventionalcommit|cc_defaults)\b/.test(name)) return 'jetbrains'

  const keys = Object.keys(data)
  const ownKeys = Object.keys(CONFIG_SCHEMA.properties ?? {})
  const has = (wanted: string[], shared: string[]) => keys.some((key) => wanted.includes(key) && !shared.includes(key))
  if (name.endsWith('.toml')) return /\brona\b/.test(name) || has(RONA_KEYS, ownKeys) ? 'rona' : 'cc-hooks'
  if (has(COMMITLINT_KEYS, ownKeys)) return 'commitlint'
  if (!data.rules && (has(RONA_KEYS, ownKeys) || /\brona(\.conf(ig)?|rc)?$/.test(name))) return 'rona'
  const hasChoices = Array.isArray(data.types) && data.types.some(isMap)
  if (!has(COMMITLINT_KEYS, ['$schema']) && (hasChoices || has(COMMITIZEN_KEYS, []))) return 'commitizen'
  const hasOwnPreset = [data.extends]
    .flat()
    .some((base) => typeof base === 'string' && !base.startsWith('@') && base in PRESETS)
  const hasOwnRule = isMap(data.rules) && Object.keys(data.rules).some((id) => id in RULES && !(id in COMMITLINT_RULES))
  const couldBeTheirs = has(COMMITLINT_KEYS, [])
  return has(ownKeys, COMMITLINT_KEYS) || hasOwnPreset || hasOwnRule || !couldBeTheirs ? 'cc-hooks' : fallback
}

/** The JetBrains plugin's file, by the keys that only it has. In its oldest shape each key is a type. */
function isTokenFile({ $schema, ...data }: Record<string, unknown>): boolean {
  if (Object.keys(data).some((key) => COMMITLINT_KEYS.includes(key))) return false
  if (data.commonScopes || data.footerTypes) return true
  const isType = ([key, value]: [string, unknown]) =>
    !(key in (CONFIG_SCHEMA.properties ?? {})) &&
    isMap(value) &&
    Object.keys(value).every((detail) => detail === 'description' || detail === 'scopes')
  const entries = Object.entries(data)
  return entries.every(isType) && entries.some(([, value]) => Object.keys(value as object).length > 0)
}
