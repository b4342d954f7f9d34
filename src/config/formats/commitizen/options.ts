import { isMap } from '../../schema/validate.ts'

export const textOf = (value: unknown) => (typeof value === 'string' && value.trim()) || undefined

/** An adapter's options, by dotted path. Options that no reader `take`s are reported as not honoured. */
export interface Options {
  peek(path: string): unknown
  /** The first of these that is set. cz-git has an old and a new spelling of some. */
  take(...paths: string[]): unknown
  untaken(): string[]
}

/** Option values that need no warning, since our prompt behaves that way. For other options, `false` and empty values. */
const AS_OURS: Record<string, readonly unknown[]> = {
  allowCustomScopes: [true],
  allowEmptyScopes: [true],
  allowCustomIssuePrefix: [true],
  allowEmptyIssuePrefix: [true],
  enableMultipleScopes: [true, false],
  scopeEnumSeparator: [','],
  typesSearchValue: [true, false],
  scopesSearchValue: [true, false],
  confirmColorize: [true],
  disableScopeLowerCase: [true, false],
  skipEmptyScopes: [true, false],
  useExclamationMark: [true, false],
  aiNumber: [1],
  minSubjectLength: [0],
  maxHeaderLength: [Infinity],
  maxSubjectLength: [Infinity],
}

/** cz-git's options that label and place its "custom" and "empty" entries. Our lists need neither: any text, or none, can be typed. */
const ABOUT_SPECIAL_ENTRIES = /^(custom|empty)\w+(Align|Alias)$/

export function optionsOf(data: Record<string, unknown>): Options {
  const taken = new Set(['$schema'])
  const peek = (path: string) =>
    path.split('.').reduce<unknown>((value, key) => (isMap(value) ? value[key] : undefined), data)

  function untakenIn(map: Record<string, unknown>, prefix: string): string[] {
    return Object.entries(map).flatMap(([key, value]) => {
      const path = prefix + key
      if (taken.has(path) || asksNothing(key, value)) return []
      const isPartlyRead = path === 'settings' || [...taken].some((other) => other.startsWith(`${path}.`))
      return isPartlyRead && isMap(value) ? untakenIn(value, `${path}.`) : [path]
    })
  }

  return {
    peek,
    take(...paths) {
      for (const path of paths) taken.add(path)
      return paths.map(peek).find((value) => value !== undefined)
    },
    untaken: () => untakenIn(data, ''),
  }
}

function asksNothing(key: string, value: unknown): boolean {
  if (value === undefined || value === null || value === '' || ABOUT_SPECIAL_ENTRIES.test(key)) return true
  if (typeof value === 'object') return Object.keys(value).length === 0
  const name = key.replace(/Prefixs$/, 'Prefix')
  return Object.hasOwn(AS_OURS, name) ? Boolean(AS_OURS[name]?.includes(value)) : value === false
}

/** cz-git lets any option be a promise, or a function unless it is a callback. */
export async function resolveOptions(data: Record<string, unknown>): Promise<Record<string, unknown>> {
  const entries = Object.entries(data).map(async ([key, value]) => [
    key,
    await (typeof value === 'function' && !key.endsWith('CB') ? value() : value),
  ])
  return Object.fromEntries(await Promise.all(entries))
}
