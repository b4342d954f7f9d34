import { once } from './once.ts'

/** Compiles a pattern from a config. Also reads Rust's `(?P<name>…)` and a leading `(?i)`, as Rona's files use them. */
export function compilePattern(pattern: string | RegExp, extraFlags = ''): RegExp {
  if (pattern instanceof RegExp) return new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, '') + extraFlags)
  const [prefix = '', inlineFlags = ''] = /^\(\?([ims]+)\)/.exec(pattern) ?? []
  const source = pattern.slice(prefix.length).replaceAll('(?P<', '(?<')
  try {
    return new RegExp(source, `${inlineFlags}${extraFlags}u`)
  } catch {
    // Unicode mode refuses harmless escapes such as `\-`.
    return new RegExp(source, inlineFlags + extraFlags)
  }
}

/** What each match captures: the group named `value`, else the first group, else the whole match. */
export function extractAll(text: string, pattern: string | RegExp): string[] {
  return [...text.matchAll(compilePattern(pattern, 'g'))]
    .map((match) => match.groups?.value ?? match[1] ?? match[0])
    .filter(Boolean)
}

export function escapePattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
}

/** A pattern with Unicode classes, built on first use. As a literal it would slow every start, used or not. */
export function unicodePattern(source: string, flags = ''): () => RegExp {
  return once(() => new RegExp(source, `${flags}u`))
}
