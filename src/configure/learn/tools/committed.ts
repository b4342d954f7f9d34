import { configIn, type ProjectFiles } from './project-files.ts'
import { FLAG, NUMBER, TEXT, TEXTS, Translation } from './translation.ts'

const DEFAULTS = {
  style: 'none',
  allowed_types: ['fix', 'feat', 'chore', 'docs', 'style', 'refactor', 'perf', 'test'],
  allowed_scopes: [] as string[],
  subject_length: 50,
  line_length: 72,
  hard_line_length: 0,
  subject_capitalized: true,
  subject_not_punctuated: true,
  imperative_subject: true,
  no_fixup: true,
  no_wip: true,
  merge_commit: true,
  ignore_author_re: '',
}

const FILES = ['committed.toml', '.github/committed.toml', '.config/committed.toml']
const WIP = String.raw`^((wip|WIP|Draft)\b|\[(WIP|Draft)\]|\(Draft\))`

export function translateCommitted(files: ProjectFiles): Translation | undefined {
  const hook = files.hook('committed')
  const file = [configIn(hook?.args) ?? [], FILES].flat().find((name) => files.find(name))
  const source = file ?? hook?.file
  if (!source) return undefined
  const out = new Translation(source, 'commits', (file && files.data(file)) || {})
  const kinds = Object.entries(DEFAULTS).map(([key, value]) => [
    key,
    Array.isArray(value) ? TEXTS : typeof value === 'number' ? NUMBER : typeof value === 'boolean' ? FLAG : TEXT,
  ])
  const settings = { ...DEFAULTS, ...out.read<typeof DEFAULTS>(Object.fromEntries(kinds)) }
  const { allowed_types: names, allowed_scopes: scopes } = settings

  if (!/^(?:conventional|none)$/i.test(settings.style)) out.skip(`style (${settings.style})`)
  const isConventional = settings.style.toLowerCase() === 'conventional'
  if (isConventional)
    out.types(names.length > 0 ? { names, isAnyCase: true } : { names, patterns: ['.+'] }, 'allowed_types')
  // With no style, committed takes the whole header for the subject.
  else if (settings.subject_capitalized) out.set('template', '{message}', 'style')
  if (isConventional && scopes.length > 0) out.rule('scope-enum', [2, 'always', scopes], 'allowed_scopes')
  if (settings.subject_capitalized) out.rule('subject-leading-capital', [2, 'always'], 'subject_capitalized')
  if (settings.imperative_subject) out.rule('subject-imperative', [2, 'always'], 'imperative_subject')
  if (settings.subject_not_punctuated) {
    out.rule('header-full-stop', [2, 'never', '.'], 'subject_not_punctuated')
    const message = 'the header must not end with punctuation'
    out.pattern('subject-not-punctuated', { part: 'header', forbid: '[!?]$', message }, 'subject_not_punctuated')
  }

  // committed lets the last word of a line run over the limit.
  for (const [key, part, what] of [
    ['subject_length', 'header', 'the header'],
    ['line_length', 'message', 'a line'],
  ] as const) {
    const limit = settings[key]
    const message = `${what} must fit in ${limit} characters, but for its last word`
    if (limit) out.pattern(key.replace('_', '-'), { part, forbid: `(?m)^.{${limit + 1},} \\S`, message }, key)
  }
  const { line_length: width, hard_line_length: hard } = settings
  if (width) out.rule('body-wrap', [1, 'always', width], 'line_length')
  const message = `a line must not be over ${hard} characters`
  if (hard) out.pattern('hard-line-length', { forbid: `(?m)^.{${hard + 1}}`, message }, 'hard_line_length')

  if (settings.no_wip)
    out.pattern(
      'no-draft',
      { part: 'header', forbid: WIP, message: 'the header must not start with WIP or Draft' },
      'no_wip',
    )
  else out.add('ignores', WIP, 'no_wip')
  // Its pre-commit hook has --wip by default.
  if (settings.no_wip && hook && (hook.args.length === 0 || hook.args.includes('--wip')))
    out.skip("its hook's --wip (the pattern no-draft holds in our hook too)")
  if (settings.no_fixup) out.rule('no-fixup', [2, 'always'], 'no_fixup')
  if (!settings.merge_commit) out.rule('no-merge', [2, 'always'], 'merge_commit')
  out.add('ignoreAuthors', out.regex(settings.ignore_author_re, 'ignore_author_re'), 'ignore_author_re')
  return out
}
