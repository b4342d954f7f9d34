import { STANDARD_TYPES } from '../../../config/defaults.ts'
import type { NamedPattern } from '../../../rules/policy.ts'
import { listOf } from './ini.ts'
import type { Translation } from './translation.ts'

/** One use of a gitlint rule: its options, and how to write its counterpart. */
export interface RuleUse {
  out: Translation
  from: string
  option(name: string): string | undefined
  number(name: string, byDefault: number): number
  pattern(id: string, pattern: NamedPattern): void
  /** What comes before a pattern that gitlint matches from the start, unless `regex-style-search` is on. */
  lead: string
  /** The start of a line that the body rules see. gitlint drops comments and `ignore-body-lines`. */
  line: string
}

const LETTER = String.raw`[\p{L}\p{N}_]`
const body = (pattern: NamedPattern): NamedPattern => ({ part: 'bodyAndFooters', ...pattern })

/** By gitlint's id and name. Those whose id starts with C run only if `contrib` lists them. */
export const GITLINT_RULES: Record<string, (use: RuleUse) => void> = {
  'T1 title-max-length': ({ out, from, number }) =>
    out.rule('header-max-length', [2, 'always', number('line-length', 72)], from),
  'T2 title-trailing-whitespace': ({ pattern }) =>
    pattern('title-trailing-whitespace', {
      part: 'header',
      forbid: '\\s$',
      message: 'the header must not end with a space',
    }),
  'T3 title-trailing-punctuation': ({ out, from, pattern }) => {
    out.rule('header-full-stop', [2, 'never', '.'], from)
    pattern('title-trailing-punctuation', {
      part: 'header',
      forbid: '[?:!,;]$',
      message: 'the header must not end with punctuation',
    })
  },
  'T4 title-hard-tab': ({ pattern }) =>
    pattern('title-hard-tab', { part: 'header', forbid: '\\t', message: 'the header must not have a tab' }),
  'T5 title-must-not-contain-word': ({ out, from, option, pattern }) => {
    const words = listOf(option('words') ?? 'WIP')
    const forbid = out.regex(words.join('|'), from, {
      before: `(?<!${LETTER})`,
      after: `(?!${LETTER})`,
      flags: 'i',
    })
    pattern('title-must-not-contain-word', {
      part: 'header',
      forbid,
      message: `the header must not say ${words.join(' or ')}`,
    })
  },
  'T6 title-leading-whitespace': ({ pattern }) =>
    pattern('title-leading-whitespace', {
      part: 'header',
      forbid: '^\\s',
      message: 'the header must not start with a space',
    }),
  'T7 title-match-regex': ({ out, from, option, pattern }) =>
    pattern('title-match-regex', { part: 'header', require: out.regex(option('regex'), from) }),
  'T8 title-min-length': ({ out, from, number }) =>
    out.rule('header-min-length', [2, 'always', number('min-length', 5)], from),
  'B1 body-max-line-length': ({ out, from, number, line, pattern }) => {
    const limit = number('line-length', 80)
    // body-wrap makes the prompt wrap, but spares URLs, code and trailers, which gitlint does not.
    out.rule('body-wrap', [1, 'always', limit], from)
    pattern(
      'body-long-line',
      body({ forbid: `${line}.{${limit + 1}}`, message: `a line must not be over ${limit} characters` }),
    )
  },
  'B2 body-trailing-whitespace': ({ line, pattern }) =>
    pattern(
      'body-trailing-whitespace',
      body({ forbid: `${line}.*[^\\S\\r\\n]$`, message: 'a line must not end with a space' }),
    ),
  'B3 body-hard-tab': ({ line, pattern }) =>
    pattern('body-hard-tab', body({ forbid: `${line}.*\\t`, message: 'the body must not have a tab' })),
  'B4 body-first-line-empty': ({ out, from }) => out.rule('body-leading-blank', [2, 'always'], from),
  'B5 body-min-length': ({ number, pattern }) => {
    const least = number('min-length', 20)
    const forbid = least > 1 ? `^(?!#)[\\r\\n]*(.[\\r\\n]*){1,${least - 1}}$` : undefined
    pattern('body-too-short', body({ forbid, message: `the body must have at least ${least} characters` }))
  },
  'B6 body-is-missing': ({ out, from, line, pattern }) => {
    // Unlike body-empty, gitlint takes a footer for a body.
    pattern('body-is-missing', body({ require: `${line}.*\\S`, message: 'a body is required' }))
    out.set('prompt.askAll', true, from)
  },
  'B7 body-changed-file-mention': ({ out, from, option }) => option('files') && out.skip(from),
  'B8 body-match-regex': ({ out, from, option, pattern }) =>
    pattern('text-below-header', body({ require: out.regex(option('regex'), from) })),
  'M1 author-valid-email': ({ out, from, option, lead }) => {
    const pattern = out.regex(option('regex') ?? '[^@ ]+@[^@ ]+\\.[^@ ]+', from, {
      before: option('regex') ? lead : '^',
    })
    if (pattern) out.rule('author-email-pattern', [2, 'always', pattern], from)
  },
  'I1 ignore-by-title': (use) =>
    // With (?m), which `$` needs to mean the end of the title, `^` would match on every line.
    /\$|\\Z/.test(use.option('regex') ?? '')
      ? ignoring(use, 'ignores', `(?<![^])${use.lead.slice(1)}`, 'm')
      : ignoring(use, 'ignores', use.lead),
  'I2 ignore-by-body': (use) => ignoring(use, 'ignores', `\\n${use.lead.slice(1)}`, 'm'),
  'I3 ignore-body-lines': ({ out, from, option }) =>
    option('regex') && out.skip(`${from} for body-min-length and body-match-regex`),
  'I4 ignore-by-author-name': (use) =>
    ignoring(
      { ...use, option: (name) => use.option(name)?.replace(/(?<!\\)\$|\\Z/g, ' <') },
      'ignoreAuthors',
      use.lead.replace('.', '[^<]'),
    ),
  'CT1 contrib-title-conventional-commits': ({ out, from, option }) =>
    out.types({ names: option('types') ? listOf(option('types')) : Object.keys(STANDARD_TYPES) }, from),
  'CC1 contrib-body-requires-signed-off-by': ({ pattern }) =>
    pattern(
      'footer-sign-off',
      body({ require: '(?im)^signed-off-by', message: 'a sign-off is required (git commit -s)' }),
    ),
  'CC2 contrib-disallow-cleanup-commits': ({ out, from }) => out.rule('no-fixup', [2, 'always', 'everywhere'], from),
}

function ignoring({ out, from, option }: RuleUse, key: 'ignores' | 'ignoreAuthors', before: string, flags = ''): void {
  // A second `.*` before the team's own would make a long line take quadratic time.
  const lead = /^\(?\.\*[^|]*$/.test(option('regex') ?? '') ? before.replace(/\.\*$/, '') : before
  const pattern = out.regex(option('regex'), from, { before: lead, flags })
  out.add(key, pattern, from)
  if (pattern && (option('ignore') ?? 'all') !== 'all') out.skip(`${from}.ignore (such commits skip every rule)`)
}
