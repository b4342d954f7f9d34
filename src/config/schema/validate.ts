import { reasonOf, UserError } from '../../text/errors.ts'
import { didYouMean } from '../../text/nearest.ts'
import { compilePattern } from '../../text/pattern.ts'
import { quoted } from '../../text/words.ts'

/** The part of JSON Schema that our schemas use. A general validator would cost more start-up than the whole hook. */
export interface Schema {
  type?: 'string' | 'boolean' | 'number' | 'array' | 'object' | 'null'
  description?: string
  enum?: unknown[]
  format?: 'regex'
  pattern?: string
  items?: Schema
  properties?: Record<string, Schema>
  required?: string[]
  additionalProperties?: false | Schema
  anyOf?: Schema[]
  /** Stands for a map of rules, which is checked once all plugins are known. */
  $ref?: string
}

const NAMES = {
  string: 'text',
  boolean: 'true or false',
  number: 'a number',
  array: 'a list',
  object: 'a map',
  null: 'empty',
}

/** Throws at the first error, and deletes the keys whose value is null. */
export function validate(value: unknown, schema: Schema, source: string, path = ''): void {
  function fail(problem: string): never {
    throw new UserError(`${source}: ${problem}`)
  }
  const where = path ? `"${path}"` : 'the config'
  const options = schema.anyOf ?? [schema]
  const chosen = options.find((option) => fits(value, option))
  if (!chosen) {
    const hint =
      typeof value === 'string' ? didYouMean(value, options.flatMap((option) => option.enum ?? []).map(String)) : ''
    fail(`${where} must be ${options.map(expectation).join(' or ')}, not ${describe(value)}.${hint}`)
  }
  if (typeof value === 'string') {
    if (chosen.pattern && !new RegExp(chosen.pattern).test(value)) {
      fail(`${where} takes letters, digits, "-" and "_" only.`)
    }
    try {
      if (chosen.format === 'regex') compilePattern(value)
    } catch (error) {
      fail(`${where} is not a valid pattern (${reasonOf(error)}). Fix or escape it.`)
    }
  } else if (Array.isArray(value) && chosen.items) {
    for (const [index, item] of value.entries()) validate(item, chosen.items, source, `${path}[${index}]`)
  } else if (isMap(value)) {
    const { properties = {}, required = [], additionalProperties = {} } = chosen
    const child = (key: string) => (path ? `${path}.${key}` : key)
    for (const [key, item] of Object.entries(value)) {
      const rule = (Object.hasOwn(properties, key) && properties[key]) || additionalProperties
      const known = Object.keys(properties)
      if (!rule) fail(`unknown key "${child(key)}".${didYouMean(key, known) || ` The keys are: ${known.join(', ')}.`}`)
      // In YAML, a key with no value, or whose entries are all commented out, is null.
      if (item === null && Object.hasOwn(properties, key)) Reflect.deleteProperty(value, key)
      else if (item !== undefined && Object.keys(rule).length > 0) validate(item, rule, source, child(key))
    }
    for (const key of required) if (value[key] === undefined) fail(`${where} needs the key "${key}".`)
  }
}

export function isMap(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof RegExp)
}

export function describe(value: unknown): string {
  if (typeof value === 'string') return quoted(value)
  if (Array.isArray(value)) return 'a list'
  return isMap(value) ? 'a map' : typeof value === 'function' ? 'a function' : String(value)
}

function fits(value: unknown, schema: Schema): boolean {
  if (schema.enum) return schema.enum.includes(value)
  if (schema.$ref) return isMap(value)
  if (value instanceof RegExp) return schema.format === 'regex' || !schema.type
  if (schema.type === 'object') return isFunction(schema) ? typeof value === 'function' : isMap(value)
  const type = value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value
  return !schema.type || schema.type === type
}

/** JSON Schema has no type for a function, so a bare `{ type: 'object' }` means one here. */
function isFunction(schema: Schema): boolean {
  return schema.type === 'object' && Object.keys(schema).length === 1
}

function expectation(schema: Schema): string {
  if (isFunction(schema)) return 'a function'
  return schema.enum?.map((value) => JSON.stringify(value)).join(', ') ?? NAMES[schema.type ?? 'object']
}
