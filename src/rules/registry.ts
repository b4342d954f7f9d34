import * as breaking from './families/breaking.ts'
import { caseRule, subjectLeadingCapital } from './families/case.ts'
import { typeEnum } from './families/choice.ts'
import { fullStop, headerFormat, headerTrim, leadingTicket } from './families/header.ts'
import { noFixup, noMerge, noWip } from './families/history.ts'
import { subjectImperative } from './families/imperative.ts'
import { bodyLeadingBlank, footerLeadingBlank } from './families/layout.ts'
import { bodyWrap, maxLength, maxLineLength, minLength } from './families/length.ts'
import { authorEmailPattern, noControlCharacters, patternRule } from './families/pattern.ts'
import { empty, signedOffBy, trailerExists } from './families/presence.ts'
import { scopeDelimiterStyle, scopeEnum, scopeWhitespace } from './families/scope.ts'
import type { Rule } from './rule.ts'

export type ValueKind = 'none' | 'number' | 'text' | 'list' | 'cases' | 'scopes' | 'pattern'

/** A rule and the kind of value it takes. One without `check` is made from the config by the linter. */
export interface RuleEntry {
  check?: Rule<never>
  value: ValueKind
}

const takes = (value: ValueKind, check?: Rule<never>): RuleEntry => ({ check, value })

function family<MessagePart extends string>(
  suffix: string,
  value: ValueKind,
  make: (part: MessagePart) => Rule<never>,
  parts: MessagePart[],
) {
  return Object.fromEntries(parts.map((part) => [`${part}-${suffix}`, takes(value, make(part))]))
}

/** These ids mean what they mean in commitlint 21.3. */
export const COMMITLINT_RULES: Record<string, RuleEntry> = {
  ...family('empty', 'none', empty, ['type', 'scope', 'subject', 'body', 'footer']),
  ...family('case', 'cases', caseRule, ['header', 'type', 'scope', 'subject', 'body']),
  ...family('max-length', 'number', maxLength, ['header', 'type', 'scope', 'subject', 'body', 'footer']),
  ...family('min-length', 'number', minLength, ['header', 'type', 'scope', 'subject', 'body', 'footer']),
  ...family('max-line-length', 'number', maxLineLength, ['body', 'footer']),
  ...family('full-stop', 'text', fullStop, ['header', 'subject', 'body']),
  'type-enum': takes('list', typeEnum),
  'scope-enum': takes('scopes', scopeEnum),
  'scope-delimiter-style': takes('list', scopeDelimiterStyle),
  'header-trim': takes('none', headerTrim),
  'header-breaking-change': takes('none', breaking.headerBreakingChange),
  'subject-exclamation-mark': takes('none', breaking.subjectExclamationMark),
  'breaking-change-exclamation-mark': takes('none', breaking.breakingChangeExclamationMark),
  'body-leading-blank': takes('none', bodyLeadingBlank),
  'footer-leading-blank': takes('none', footerLeadingBlank),
  'references-empty': takes('none'),
  'signed-off-by': takes('text', signedOffBy),
  'trailer-exists': takes('text', trailerExists),
}

export const RULES: Record<string, RuleEntry> = {
  ...COMMITLINT_RULES,
  ...family('pattern', 'pattern', patternRule, ['header', 'body']),
  'header-format': takes('none', headerFormat),
  'subject-leading-capital': takes('none', subjectLeadingCapital),
  'subject-imperative': takes('none', subjectImperative),
  'scope-whitespace': takes('none', scopeWhitespace),
  'scope-paths': takes('none'),
  'field-valid': takes('none'),
  'body-wrap': takes('number', bodyWrap),
  'breaking-change-spelling': takes('none', breaking.breakingChangeSpelling),
  'breaking-change-description': takes('none', breaking.breakingChangeDescription),
  'leading-emoji': takes('none'),
  'leading-ticket': takes('none', leadingTicket),
  'no-control-characters': takes('none', noControlCharacters),
  'no-wip': takes('none', noWip),
  'no-fixup': takes('text', noFixup),
  'no-merge': takes('none', noMerge),
  'author-email-pattern': takes('pattern', authorEmailPattern),
}

/** Rules that also judge merges, fixups and other generated messages, which all other rules skip. */
export const RULES_FOR_GENERATED = ['no-fixup', 'no-merge']
