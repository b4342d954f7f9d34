import type { Field } from '../config/schema/field.ts'

/** Where a field's `prefetch` gets its values, if it has one. */
export function prefetchSource({ prefetch }: Field): NonNullable<Field['prefetch']>['source'] {
  return prefetch && (prefetch.source ?? (prefetch.command ? 'command' : 'branch'))
}

/** The answer that a field starts with, given its candidates. */
export function defaultAnswer({ prefetch }: Field, [first]: readonly string[]): string {
  return first === undefined ? '' : (prefetch?.template ?? '{extract}').split('{extract}').join(first)
}

/** Whether a field's candidates are offered as a list, and not filled in as text. */
export function isPicked(field: Field): boolean {
  const isText = field.kind !== 'select' && !field.choices && prefetchSource(field) === 'branch'
  return field.name !== 'message' && !isText
}
