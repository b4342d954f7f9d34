/** Without the lookahead, a line that `.` cannot cross, as with a U+2028 in it, would take quadratic time to refuse. */
const headerPattern = (separator: string) => new RegExp(String.raw`^(\w*)(?=[(!:].*$)(?:\((.*)\))?${separator}(.*)$`)

/** Angular's form, which has no `!`. */
export const PLAIN_HEADER = headerPattern(': ')
export const HEADER_WITH_BANG = headerPattern('!?: ')
export const BREAKING_HEADER = headerPattern('!: ')
