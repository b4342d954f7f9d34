import { STANDARD_TYPES } from '../../config/defaults.ts'
import type { Commit } from '../../git/history.ts'
import type { NamedPattern } from '../../rules/policy.ts'
import { compilePattern, escapePattern } from '../../text/pattern.ts'
import { learnForm } from './form.ts'
import { learnTypes } from './history.ts'
import { type LearnedSetting, lintUnder } from './settings.ts'
import type { Translation, TypeList } from './tools/translation.ts'

const FEWEST_TYPED = 5

/**
 * The form of header under a team's linters. Where they ask for no type, their patterns or the history tell the prompt
 * what to write, and the hook rejects nothing more for it.
 */
export async function formUnder(
  linters: Translation[],
  written: LearnedSetting[],
  commits: Commit[],
): Promise<LearnedSetting[]> {
  if (linters.some(({ typeList }) => typeList)) return listedTypes(linters, commits)
  if (written.some(({ key }) => key === 'template')) return []
  const files = linters.map(({ file }) => file).join(', ')
  const warnsOnly = {
    key: 'rules.header-format',
    value: [1, 'always'],
    evidence: `${files} asks for no type, so a missing one only warns`,
  }
  const inPatterns = typesInPatterns(written)
  if (inPatterns) {
    const { evidence } = inPatterns
    return [
      inPatterns,
      { key: 'rules.type-enum', value: [0], evidence },
      { key: 'rules.header-format', value: [0], evidence },
    ]
  }
  const habit = await learnForm(commits)
  if (!habit.hasTypes || habit.commits.length < FEWEST_TYPED) {
    return [{ key: 'template', value: '{message}', evidence: `${files} asks for no type` }]
  }
  const form = habit.settings.map((setting) => (setting.value === true ? { ...setting, value: 'optional' } : setting))
  return [...form, ...learnTypes(await lintUnder(habit.commits, form)), warnsOnly]
}

/** A type passes if any of the tools allows it. A list that the team wrote for its commits replaces the tools' defaults. */
async function listedTypes(linters: Translation[], commits: Commit[]): Promise<LearnedSetting[]> {
  const hasOwnList = linters.some(({ checks, typeList }) => checks === 'commits' && typeList?.isDefault === false)
  const lists = linters.flatMap(({ typeList }): TypeList | [] =>
    typeList && !(hasOwnList && typeList.isDefault) ? typeList : [],
  )
  const names = [...new Set(lists.flatMap((list) => list.names))]
  const patterns = lists.flatMap((list) => list.patterns ?? [])
  const evidence = lists.map((list) => list.evidence).join('; ')
  const types = names.length > 0 ? [{ key: 'types', value: names, evidence }] : []

  const anyCase = linters.filter(({ typeList }) => typeList?.isAnyCase)
  const used = anyCase.length > 0 ? (await lintUnder(commits, [])).map(({ type = '' }) => type) : []
  const usesCapitals = used.some((type) => !names.includes(type) && names.includes(type.toLowerCase()))
  if (!usesCapitals) for (const linter of anyCase) linter.skip('types and scopes in any case (they pass as listed)')
  if (patterns.includes('.+')) return []
  if (patterns.length === 0 && !usesCapitals) return types
  const allowed: NamedPattern = {
    part: 'type',
    require: `${usesCapitals ? '(?i)' : ''}^(${[...names.map(escapePattern), ...patterns].join('|')})$`,
    message: `the type must be one of: ${[...names, ...patterns].join(', ')}`,
  }
  return [
    ...types,
    { key: 'rules.type-enum', value: [0], evidence: 'the pattern type-matches decides, so add a new type there too' },
    { key: 'patterns.type-matches', value: allowed, evidence },
  ]
}

/** The words with which a conventional header passes the team's patterns, as in `^(feat|fix): .+`. */
function typesInPatterns(written: LearnedSetting[]): LearnedSetting | undefined {
  const required = written.flatMap(({ key, value, evidence }) => {
    const { part = 'message', require } = key.startsWith('patterns.') ? (value as NamedPattern) : {}
    return require && (part === 'header' || part === 'message') ? { pattern: compilePattern(require), evidence } : []
  })
  const passes = (header: string) => required.every(({ pattern }) => pattern.test(header))
  const takes = (type: string) =>
    [': add a thing', ': Add a thing', '(core): add a thing', '(core): Add a thing'].some((rest) => passes(type + rest))
  if (passes('Add a thing') || passes('add a thing')) return undefined
  const words =
    takes('zzz') || takes('Zzz') ? [] : required.flatMap(({ pattern }) => pattern.source.match(/[\p{L}-]{2,}/gu) ?? [])
  const types = [...new Set([...Object.keys(STANDARD_TYPES), ...words])].filter(takes)
  return types.length > 0 ? { key: 'types', value: types, evidence: required[0]?.evidence ?? '' } : undefined
}
