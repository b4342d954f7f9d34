import { slice } from '../../message/span.ts'
import { escapePattern, unicodePattern } from '../../text/pattern.ts'
import { quoted } from '../../text/words.ts'
import { type Rule, replacing } from '../rule.ts'
import { forbidden, notAmong } from './choice.ts'

export type ScopeChoices =
  string[] | { scopes?: string[]; scopesByType?: Record<string, string[]>; delimiters?: string[] }

const DELIMITERS = ['/', '\\', ',']
const delimiterRun = unicodePattern(String.raw`(?!\p{M})[^\p{L}\p{N}_-]+`, 'g')

export function splitScope(scope: string, delimiters?: readonly string[]): string[] {
  if (!delimiters?.length) return scope.split(/[/\\]|, ?/)
  return scope.split(new RegExp(delimiters.map((text) => (text === ',' ? ', ?' : escapePattern(text))).join('|')))
}

export function listedScopes(choices: ScopeChoices, type = ''): string[] {
  if (Array.isArray(choices)) return choices.map(String)
  const { scopesByType = {}, scopes = [] } = choices
  return (Object.hasOwn(scopesByType, type) && scopesByType[type]) || scopes
}

export const scopeEnum: Rule<ScopeChoices> = ({ scope, type }, { when, value = [] }) => {
  const listed = listedScopes(value, type?.text)
  if (!scope || listed.length === 0) return []
  const delimiters = Array.isArray(value) ? undefined : value.delimiters
  const pieces = splitScope(scope.text, delimiters)
  const isListed = (name: string) => listed.includes(name)
  if (when === 'never') return [scope.text, ...pieces].some(isListed) ? [forbidden('scope', scope)] : []

  const unknown = pieces.find((piece) => !isListed(piece))
  // Package names hold a slash, so `@acme/ui,@acme/db` is also split at its commas alone.
  const byComma = !delimiters?.length || delimiters.includes(',') ? splitScope(scope.text, [',']) : [scope.text]
  if (unknown === undefined || isListed(scope.text) || byComma.every(isListed)) return []
  const offset = scope.text.indexOf(unknown)
  return [notAmong('scope', slice(scope, offset, offset + unknown.length), listed)]
}

export const scopeDelimiterStyle: Rule<string[]> = ({ scope }, { when, value = [] }) => {
  if (!scope) return []
  const allowed = value.length > 0 ? value : DELIMITERS
  const used = (scope.text.match(delimiterRun()) ?? []).map((run) => (run.trim() === ',' ? ',' : run))
  if (used.every((run) => allowed.includes(run)) === (when === 'always')) return []
  const verb = when === 'always' ? 'must' : 'must not'
  return [{ at: scope, message: `the parts of a scope ${verb} be joined by ${allowed.map(quoted).join(' or ')}` }]
}

export const scopeWhitespace: Rule = ({ scope }) => {
  if (!scope || !/\s/.test(scope.text)) return []
  const names = scope.text.split(',').map((name) => name.trim())
  if (!names.some((name) => /\s/.test(name))) return []
  const joined = names.map((name) => name.replace(/\s+/g, '-')).join(',')
  return [
    { at: scope, message: 'the scope has a space in it', fix: replacing(scope, joined, 'Join the scope with "-"') },
  ]
}

/** A scope that owns paths must own one that the commit touches. */
export function scopePaths(owners: Map<string, (path: string) => boolean>): Rule {
  return ({ scope }, { commit: { paths } }) => {
    if (!scope || !paths?.length) return []
    const names = owners.has(scope.text) ? [scope.text] : splitScope(scope.text, [','])
    const untouched = names.find((name) => owners.has(name) && !paths.some((path) => owners.get(name)?.(path)))
    if (!untouched) return []
    const touched = [...owners].filter(([, owns]) => paths.some((path) => owns(path))).map(([name]) => name)
    const hint = touched.length > 0 ? `; it touches ${touched.join(', ')}` : ''
    const fix = touched[0] ? replacing(scope, touched[0], `Change the scope to "${touched[0]}"`, true) : undefined
    return [{ at: scope, message: `the commit touches no file of scope ${quoted(untouched)}${hint}`, fix }]
  }
}
