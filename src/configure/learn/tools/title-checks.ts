import { STANDARD_TYPES } from '../../../config/defaults.ts'
import { isMap } from '../../../config/schema/validate.ts'
import { compilePattern } from '../../../text/pattern.ts'
import { type Data, HOOK_FILES, mapsIn, type ProjectFiles } from './project-files.ts'
import { FLAG, TEXT, TEXTS, Translation } from './translation.ts'

/** Also matches the forks that keep the action's name. */
const ACTION = /\/action-semantic-pull-request@/
const OTHER_CHECK =
  /^[ \t-]*(?:uses:|repo ?[:=]) *["']?(?:https:\/\/[\w.]+\/)?([\w.-]+\/[\w.-]*(?:pr-title|title-check|pr-lint|conventional-pr(?!e-commit)|conventional-?commit|semantic-pr|commit-check|commitsar|conform\b)[\w.-]*)/im

const isName = (pattern: string) => /^[\p{L}\p{N}_@/ .:-]+$/u.test(pattern)
const linesOf = (text = '') => text.split('\n').flatMap((line) => line.trim() || [])

/** The first workflow step that runs amannn/action-semantic-pull-request. */
export function translateTitleWorkflow(files: ProjectFiles): Translation | undefined {
  const [first, ...others] = files.workflows().flatMap((file) =>
    mapsIn(Object.values(files.data(file, ACTION)?.jobs ?? {}))
      .flatMap(({ steps }) => mapsIn(steps))
      .filter(({ uses }) => ACTION.test(String(uses)))
      .map((step) => ({ file, step })),
  )
  if (!first) return undefined
  const inputs = isMap(first.step.with) ? { ...first.step.with } : {}
  // Before version 5, commas and spaces also divide a list.
  for (const key of /@v[1-4]\b/.test(String(first.step.uses)) ? ['types', 'scopes', 'disallowScopes'] : []) {
    if (inputs[key]) inputs[key] = String(inputs[key]).replace(/[,\s]+/g, '\n')
  }
  const out = translateStep(first.file, inputs)
  out.skip(...others.map(({ file }) => `a further check of titles in ${file}`))
  return out
}

/** An action or a pre-commit hook that we have no table for is only named. */
export function nameOtherCheck(files: ProjectFiles): Translation | undefined {
  const file = [...files.workflows(), ...HOOK_FILES].find((name) => files.find(name, OTHER_CHECK))
  if (!file) return undefined
  const out = new Translation(file, 'nothing', {})
  out.skip(`the rules of ${OTHER_CHECK.exec(files.text(file) ?? '')?.[1]}`)
  return out
}

function translateStep(file: string, inputs: Data): Translation {
  // GitHub hands every input to the action as text.
  const entries = Object.entries(inputs).map(([key, value]) => [key, String(value ?? '')] as const)
  const isComputed = (value: string) => value.includes('${{')
  const out = new Translation(
    file,
    'titles',
    Object.fromEntries(entries.filter(([, value]) => value && !isComputed(value))),
  )
  const computed = entries.filter(([, value]) => isComputed(value)).map(([key]) => key)
  out.skip(...computed.map((key) => `${key} (an expression)`))
  const pattern = { ...TEXT, format: 'regex' } as const
  const settings = out.read<Record<string, string>>({
    types: TEXT,
    scopes: TEXT,
    disallowScopes: TEXT,
    requireScope: TEXT,
    subjectPattern: pattern,
    subjectPatternError: TEXT,
    headerPattern: pattern,
  })

  const { headerPattern, subjectPattern } = settings
  out.pattern('header-matches', { part: 'header', require: headerPattern }, 'headerPattern')
  if (
    headerPattern &&
    !['fix: a', 'fix(a): a', 'fix: A', 'fix(a): A'].some((header) => compilePattern(headerPattern).test(header))
  ) {
    out.skip(...['types', 'scopes', 'disallowScopes', 'requireScope', 'subjectPattern'].filter((key) => settings[key]))
    return out
  }
  const types = computed.includes('types')
    ? ['.+']
    : settings.types
      ? linesOf(settings.types)
      : Object.keys(STANDARD_TYPES)
  out.types(
    { names: types.filter(isName), patterns: types.filter((type) => !isName(type) && !type.startsWith('#')) },
    'types',
  )
  if (settings.requireScope?.trim() === 'true') out.rule('scope-empty', [2, 'never'], 'requireScope')
  translateScopes(linesOf(settings.scopes), linesOf(settings.disallowScopes), out)
  if (subjectPattern) translateSubject(subjectPattern, out)
  return out
}

function translateScopes(allowed: string[], refused: string[], out: Translation): void {
  const oneOf = (patterns: string[]) => ` *(?:${patterns.join('|')}) *`
  if (!allowed.every(isName)) {
    const message = `each scope must match one of: ${allowed.join(', ')}`
    out.pattern('scope-matches', { part: 'scope', require: `^(?:${oneOf(allowed)}(?:,|$))+$`, message }, 'scopes')
    if (allowed.some(isName)) out.set('scopes', allowed.filter(isName), 'scopes')
  } else if (allowed.length > 0) out.rule('scope-enum', [2, 'always', allowed], 'scopes')
  const forbid = refused.length > 0 ? `(?:^|,)${oneOf(refused)}(?:,|$)` : undefined
  out.pattern(
    'scope-refused',
    { part: 'scope', forbid, message: `no scope may match: ${refused.join(', ')}` },
    'disallowScopes',
  )
}

function translateSubject(pattern: string, out: Translation): void {
  const takes = (subject: string) => compilePattern(`^(?:${pattern})$`).test(subject)
  const wantsCapital = takes('Add a thing')
  const isAboutCase = wantsCapital !== takes('add a thing')
  // The rule about capitals has a fix, so the prompt and the hint write the case that the pattern wants.
  if (isAboutCase) out.rule('subject-leading-capital', [2, wantsCapital ? 'always' : 'never'], 'subjectPattern')
  // A first word that the rule rejects is left to it, or one cause would give two errors.
  const leftToRule = isAboutCase ? (wantsCapital ? '|[a-z].*' : '|[A-Z][a-z]+(?: .*)?') : ''
  const require = `^(?:${pattern}${leftToRule})$`
  out.pattern(
    'subject-matches',
    { part: 'subject', require, message: `the subject must match ${pattern}` },
    'subjectPattern',
  )
}

/** The settings of the GitHub app "Semantic PRs". */
export function translateSemanticApp(files: ProjectFiles): Translation | undefined {
  const file = ['.github/semantic.yml', '.github/semantic.yaml'].find((name) => files.find(name))
  const given = file && files.data(file)
  if (!given || given.enabled === false) return undefined
  const out = new Translation(file, 'titles', given)
  const { types, scopes } = out.read<{ types: string[]; scopes: string[]; enabled: boolean }>({
    types: TEXTS,
    scopes: TEXTS,
    enabled: FLAG,
  })
  out.types({ names: types?.length ? types : Object.keys(STANDARD_TYPES) }, 'types')
  translateScopes(scopes ?? [], [], out)
  return out
}
