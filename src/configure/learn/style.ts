import { characterCount } from '../../text/words.ts'
import { isHabit, type LearnedSetting, type LintedCommit, violating } from './settings.ts'

interface SoftRule {
  id: string
  setting: unknown[]
  fault: string
}

const STYLE_RULES: SoftRule[] = [
  { id: 'subject-leading-capital', setting: ['never'], fault: 'the subject starts with a capital' },
  { id: 'subject-full-stop', setting: ['never', '.'], fault: 'the subject ends with a full stop' },
  { id: 'header-max-length', setting: ['always', 100], fault: 'the header is over 100 characters' },
  { id: 'body-wrap', setting: ['always', 100], fault: 'a line of the body is over 100 characters' },
]
/** Rules about the structure, which become warnings only if they are broken habitually. */
const FORM_RULES: SoftRule[] = [
  { id: 'type-case', setting: ['always', 'lower-case'], fault: 'the type has capitals' },
  { id: 'body-leading-blank', setting: ['always'], fault: 'no blank line follows the header' },
]

const CUSTOM_SHARE = 0.2

/**
 * A project that has merged a commit against a rule of style does not refuse commits over it, so the rule warns. One
 * that is broken as a matter of course is off.
 */
export function learnStyle(linted: LintedCommit[], hasTypes: boolean): LearnedSetting[] {
  return [...STYLE_RULES, ...FORM_RULES].flatMap((rule): LearnedSetting | [] => {
    const count = violating(rule.id, linted).length
    const isHabitual = isHabit(count, linted.length)
    if (count === 0 || (FORM_RULES.includes(rule) && !isHabitual)) return []
    const setting = { key: `rules.${rule.id}`, evidence: `in ${count} of ${linted.length} commits ${rule.fault}` }
    if (rule.id === 'header-max-length' && isHabitual) return { ...setting, value: [2, 'always', headerLimit(linted)] }
    if (!isHabit(count, linted.length, CUSTOM_SHARE))
      return { ...setting, value: [1, ...rule.setting], evidence: `${setting.evidence}, so it only warns` }
    const wantsCapital = rule.id === 'subject-leading-capital' && isCapitalised(linted, hasTypes)
    return { ...setting, value: wantsCapital ? [2, 'always'] : [0] }
  })
}

/** The threshold is lower without types, where the capital is the only convention left to check. */
function isCapitalised(linted: LintedCommit[], hasTypes: boolean): boolean {
  const small = linted.filter(({ subject = '' }) => /^\p{Ll}/u.test(subject)).length
  return 1 - small / linted.length >= (hasTypes ? 0.99 : 0.9)
}

/** A round number that all but one in 200 headers keep to. */
function headerLimit(linted: LintedCommit[]): number {
  const lengths = linted.map(({ header }) => characterCount(header)).sort((a, b) => b - a)
  return Math.ceil((lengths[Math.max(1, Math.floor(lengths.length / 200))] ?? 0) / 10) * 10
}
