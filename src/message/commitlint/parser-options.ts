/** commitlint's `parserOpts`. They go to its parser as they are; these are the ones that we look at too. */
export interface ParserOptions {
  headerPattern?: RegExp
  breakingHeaderPattern?: RegExp
  [option: string]: unknown
}

/** What commitlint hands to a plugin's rule: `header`, `type`, `scope`, `notes`, `references` and so on. */
export interface CommitlintCommit {
  raw: string
  [part: string]: unknown
}

/** Without the lookahead, a line that `.` cannot cross, as with a U+2028 in it, would take quadratic time to refuse. */
const headerPattern = (separator: string) => new RegExp(String.raw`^(\w*)(?=[(!:].*$)(?:\((.*)\))?${separator}(.*)$`)

/** Angular's header format, which has no `!`. */
export const PLAIN_HEADER = headerPattern(': ')
export const HEADER_WITH_BANG = headerPattern('!?: ')
export const BREAKING_HEADER = headerPattern('!: ')
