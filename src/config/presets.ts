import type { ParserOptions } from '../message/commitlint/parser-options.ts'
import { BREAKING_HEADER, HEADER_WITH_BANG, PLAIN_HEADER } from '../message/commitlint/parser-options.ts'
import type { RuleSettings } from '../rules/rule.ts'
import { STANDARD_TYPES } from './defaults.ts'
import type { Layer } from './settings.ts'

const types = Object.keys(STANDARD_TYPES)

const spec: RuleSettings = {
  'header-format': [2, 'always'],
  'field-valid': [2, 'always'],
  'body-leading-blank': [2, 'always'],
  'footer-leading-blank': [1, 'always'],
}

const sharedByCommitlint: RuleSettings = {
  'type-empty': [2, 'never'],
  'type-case': [2, 'always', 'lower-case'],
  'subject-empty': [2, 'never'],
  'subject-case': [2, 'never', ['sentence-case', 'start-case', 'pascal-case', 'upper-case']],
  'subject-full-stop': [2, 'never', '.'],
  'body-leading-blank': [1, 'always'],
  'footer-leading-blank': [1, 'always'],
}

/** The parser presets that commitlint configs name most, so that they need not be installed. */
export const PARSER_PRESETS: Record<string, ParserOptions> = {
  'conventional-changelog-angular': { headerPattern: PLAIN_HEADER },
  'conventional-changelog-conventionalcommits': {
    headerPattern: HEADER_WITH_BANG,
    breakingHeaderPattern: BREAKING_HEADER,
    noteKeywords: ['BREAKING CHANGE', 'BREAKING-CHANGE'],
  },
}

const recommended: RuleSettings = {
  ...spec,
  'type-case': [2, 'always', 'lower-case'],
  'scope-whitespace': [1, 'always'],
  'subject-empty': [2, 'never'],
  'subject-leading-capital': [2, 'never'],
  'subject-full-stop': [2, 'never', '.'],
  'header-max-length': [2, 'always', 100],
  'body-wrap': [2, 'always', 100],
  'breaking-change-spelling': [1, 'always'],
  'breaking-change-description': [1, 'always'],
  'no-control-characters': [1, 'always'],
}

export const PRESETS: Record<string, Layer['settings']> = {
  spec: { rules: spec },
  recommended: { types, rules: recommended },
  commando: {
    types,
    rules: {
      ...spec,
      'type-case': [2, 'always', 'lower-case'],
      'subject-leading-capital': [2, 'never'],
      'subject-max-length': [1, 'always', 50],
    },
    prompt: { askAll: true, confirm: 'cancel' },
  },
  'git-cc': {
    types,
    rules: {
      ...spec,
      'header-max-length': [2, 'always', 80],
      'header-case': [2, 'always', 'lower-case'],
      'body-max-line-length': [2, 'always', 100],
    },
    prompt: { askAll: true, lowerCase: true, bareFooters: true },
  },
  rona: {
    types: ['chore', 'feat', 'fix', 'test'],
    template: '{?commit_number}[{commit_number}] {/commit_number}({commit_type} on {branch_name}) {message}',
    rules: { 'header-format': [2, 'always'], 'field-valid': [2, 'always'] },
    prompt: { askAll: true, skip: ['body', 'breaking', 'footers'] },
  },
  '@commitlint/config-conventional': {
    commitlintParser: PARSER_PRESETS['conventional-changelog-conventionalcommits'],
    rules: {
      ...sharedByCommitlint,
      'type-enum': [2, 'always', types],
      'header-trim': [2, 'always'],
      'header-max-length': [2, 'always', 100],
      'header-breaking-change': [2, 'never'],
      'body-max-line-length': [2, 'always', 100],
      'footer-max-line-length': [2, 'always', 100],
    },
  },
  '@commitlint/config-angular': {
    commitlintParser: { headerPattern: HEADER_WITH_BANG },
    rules: {
      ...sharedByCommitlint,
      'type-enum': [2, 'always', types.filter((type) => type !== 'chore')],
      'scope-case': [2, 'always', 'lower-case'],
      'subject-exclamation-mark': [2, 'never'],
      'header-max-length': [2, 'always', 72],
    },
  },
}

/** Not in `PRESETS`, whose names mark a file as ours: to commitlint, "gitmoji" is a shared config. */
const GITMOJI_PRESET: Layer['settings'] = { ...PRESETS.recommended, header: { emoji: true } }

export function presetLayer(name: string): Layer | undefined {
  const settings = Object.hasOwn(PRESETS, name) ? PRESETS[name] : name === 'gitmoji' ? GITMOJI_PRESET : undefined
  return settings && { source: name, kind: 'preset', settings }
}
