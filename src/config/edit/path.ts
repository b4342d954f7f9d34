/** The keys of maps and indexes of lists that lead to a value. */
export type Path = readonly (string | number)[]

/** Sets a value, making the maps that lead to it. With no value it removes one, and the maps that held nothing else. */
export interface ConfigEdit {
  path: Path
  value?: unknown
  /** In YAML, quote a string even where it needs no quotes. */
  isQuoted?: boolean
}

export function valueAt(data: unknown, path: Path): unknown {
  return path.reduce((inner, key) => (inner as Record<string, unknown> | undefined)?.[key], data)
}

/** A value inside the maps and lists that a path leads through. */
export function nested(path: Path, value: unknown): unknown {
  return path.reduceRight((inner, key) => (typeof key === 'number' ? [inner] : { [key]: inner }), value)
}
