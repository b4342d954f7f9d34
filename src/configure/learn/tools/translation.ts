import { valueAt } from '../../../config/edit/path.ts'
import { type Schema, validate } from '../../../config/schema/validate.ts'
import type { TypeSettings } from '../../../config/settings.ts'
import type { NamedPattern } from '../../../rules/policy.ts'
import type { RuleSetting } from '../../../rules/rule.ts'
import { compilePattern, escapePattern } from '../../../text/pattern.ts'
import type { LearnedSetting } from '../settings.ts'
import type { Data } from './project-files.ts'

/** The types that a tool allows. */
export interface TypeList {
  names: string[]
  /** Further types, as patterns. */
  patterns?: string[]
  isAnyCase?: boolean
  isDefault: boolean
  evidence: string
}

export const TEXT: Schema = { type: 'string' }
export const FLAG: Schema = { type: 'boolean' }
export const NUMBER: Schema = { type: 'number' }
export const TEXTS: Schema = { type: 'array', items: TEXT }

/** One tool's settings in our terms. `from` is always the tool's own key, which the line's comment names. */
export class Translation {
  readonly settings: LearnedSetting[] = []
  readonly notCarried: string[] = []
  typeList?: TypeList
  /** Set for a tool that says which types make a release, even if it agrees with us. */
  bumpSettings?: LearnedSetting[]

  /** `file` is for the reader. `checks` is what the tool judges: each commit, the titles of pull requests, or nothing, as a release tool. */
  constructor(
    readonly file: string,
    readonly checks: 'commits' | 'titles' | 'nothing',
    private readonly given: Data,
  ) {}

  /** The tool's settings, checked against the keys that its translation knows. All others are listed as not carried. */
  read<Settings>(properties: Record<keyof Settings, Schema>): Partial<Settings> {
    validate(this.given, { type: 'object', properties }, this.file)
    this.skip(...Object.keys(this.given).filter((key) => !Object.hasOwn(properties, key)))
    return this.given as Partial<Settings>
  }

  skip(...what: string[]): void {
    this.notCarried.push(...what)
  }

  set(key: string, value: unknown, from: string): void {
    if (value !== undefined) this.settings.push({ key, value, evidence: this.evidence(from) })
  }

  add(key: 'ignores' | 'ignoreAuthors', pattern: string | undefined, from: string): void {
    if (pattern) this.settings.push({ key, value: pattern, isEntry: true, evidence: this.evidence(from) })
  }

  rule(id: string, setting: RuleSetting, from: string): void {
    this.set(`rules.${id}`, setting, from)
  }

  /** The prompt reports a rule at the question that its id starts with, such as `footer-`. */
  pattern(id: string, pattern: NamedPattern, from: string): void {
    if (pattern.require ?? pattern.forbid) this.set(`patterns.${id}`, pattern, from)
  }

  types(list: Omit<TypeList, 'isDefault' | 'evidence'>, from: string): void {
    this.typeList = { ...list, isDefault: this.isDefault(from), evidence: this.evidence(from) }
  }

  /** What each type does to the version, where that is not what we do anyway. Types that are left out do nothing. */
  bumps(byType: Record<string, TypeSettings['bump']>, from: string, unlisted: typeof byType = {}): void {
    const ours: typeof byType = { feat: 'minor', fix: 'patch' }
    this.bumpSettings = Object.entries({ feat: 'none', fix: 'none', ...unlisted, ...byType })
      .filter(([type, bump]) => bump !== (ours[type] ?? 'none'))
      .map(([type, bump]) => ({
        key: `typeDetails.${type}`,
        value: { bump },
        evidence: this.evidence(from, type in unlisted && !(type in byType)),
      }))
  }

  /** From a tag's format, such as `app-v{version}`. */
  tagPrefix(format: string | undefined, placeholder: RegExp, from: string): void {
    const [prefix = '', suffix] = format?.split(placeholder) ?? []
    if (suffix === '' && !/[${]/.test(prefix)) this.set('release.tagPrefix', prefix, from)
    else if (format !== undefined) this.skip(from)
  }

  /** Lets through the commit that a release tool makes from this template. */
  releaseCommit(template: string, from: string): void {
    const [header = ''] = template.split('\n')
    const pieces = header.split(/\$?\{[^{}]*\}|\$\w+/).map(escapePattern)
    if (pieces.length > 1) this.add('ignores', `^${pieces.join(String.raw`\S*\d\S*`)}(?!.)`, from)
  }

  /**
   * A pattern of Python's or Rust's as one of ours, with `before` and `after` around it. One that JavaScript would
   * refuse or read otherwise is listed as not carried.
   */
  regex(given: string | undefined, from: string, { before = '', after = '', flags = '' } = {}): string | undefined {
    if (!given) return undefined
    const [lead = '', ownFlags = ''] = /^\(\?([imsu]+)\)/.exec(given) ?? []
    const allFlags = [...new Set(ownFlags.replace('u', '') + flags)].join('')
    const source = toJavaScript(given.slice(lead.length))
    const pattern = (allFlags && `(?${allFlags})`) + (before || after ? `${before}(?:${source})${after}` : source)
    try {
      // Outside Unicode mode an escape that JavaScript does not know would silently match a letter.
      // Rust's `[[:alpha:]]` compiles too, but as a list of characters.
      if (compilePattern(pattern).unicode && !/\[:\w+:\]/.test(given)) return pattern
    } catch {
      // Listed below.
    }
    this.skip(`${from} (a pattern that JavaScript cannot read)`)
    return undefined
  }

  private isDefault(from: string): boolean {
    return (this.given[from] ?? valueAt(this.given, from.split('.'))) === undefined
  }

  private evidence(from: string, isUnlisted = false): string {
    return `${this.file}: ${from}${isUnlisted || this.isDefault(from) ? ', by default' : ''}`
  }
}

const WORD = String.raw`\p{L}\p{N}_`
const TOKEN = /\[\^?\]?(?:\\.|[^\]\\])*\]|\\[pP]\{\w+\}|\\.|\{\d*,?\d*\}|[{}\]]|\(\?P=\w+\)/gs
const ESCAPES: Record<string, string> = { '\\w': `[${WORD}]`, '\\W': `[^${WORD}]`, '\\A': '^', '\\Z': '$', '\\z': '$' }

/** Their `\w` takes letters of any script, and they allow escapes and braces that Unicode mode refuses. */
function toJavaScript(pattern: string): string {
  return pattern.replace(TOKEN, (token) => {
    if (token.startsWith('(?P=')) return `\\k<${token.slice(4, -1)}>`
    if (token.startsWith('\\')) return ESCAPES[token] ?? withoutNeedlessBackslash(token)
    if (token.startsWith('[')) return classToJavaScript(token)
    return /\d/.test(token) ? token.replace('{,', '{0,') : escapePattern(token)
  })
}

function classToJavaScript(characterClass: string): string {
  return characterClass.replace(/^(\[\^?)\]/, '$1\\]').replace(/\\[wds]-|\\./gs, (token) => {
    if (token === '\\-') return token
    return withoutNeedlessBackslash(token)
      .replace(/(?<=\w)-$/, '\\-')
      .replace(/^\\w/, () => WORD)
  })
}

function withoutNeedlessBackslash(token: string): string {
  return /^\\[^A-Za-z\d^$\\.*+?()[\]{}|/]/.test(token) ? token.slice(1) : token
}
