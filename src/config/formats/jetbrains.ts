import { isMap, type Schema, validate } from '../schema/validate.ts'
import type { Layer } from '../settings.ts'

type Tokens = Record<string, { description?: string; scopes?: Tokens; values?: Tokens }>

interface TokenFile {
  types: Tokens
  commonScopes?: Tokens
  footerTypes?: Tokens | { name: string; description?: string }[]
}

const ENTITIES: Record<string, string> = { '&nbsp;': ' ', '&lt;': '<', '&gt;': '>', '&amp;': '&', '&quot;': '"' }

const description: Schema = { type: 'string' }
const tokens = (more: Record<string, Schema> = {}): Schema => ({
  type: 'object',
  additionalProperties: { type: 'object', properties: { description, ...more } },
})
const footerList: Schema = {
  type: 'array',
  items: { type: 'object', properties: { name: description, description }, required: ['name'] },
}
const SCHEMA: Schema = {
  type: 'object',
  properties: {
    types: tokens({ scopes: tokens() }),
    commonScopes: tokens(),
    footerTypes: { anyOf: [tokens({ values: tokens() }), footerList] },
  },
}

/** Reads `conventionalcommit.json` and `cc_defaults.json`. In the plugin they never reject, so their types only add. */
export function readJetBrains({ $schema: _, ...data }: Record<string, unknown>, source: string): Layer['settings'] {
  // In the oldest shape, the file itself is the map of types.
  const shaped = isMap(data.types) || data.commonScopes || data.footerTypes ? { types: {}, ...data } : { types: data }
  validate(shaped, SCHEMA, source)
  const { types, commonScopes, footerTypes } = shaped as TokenFile
  const isFirst = ({ name }: { name: string }, index: number, all: { name: string }[]) =>
    all.findIndex((other) => other.name === name) === index
  const footers = Array.isArray(footerTypes)
    ? Object.fromEntries(footerTypes.filter(isFirst).map((footer) => [footer.name, footer]))
    : footerTypes
  return { extraTypes: plain(types), scopes: commonScopes && plain(commonScopes), footers: footers && plain(footers) }
}

/** Descriptions may hold HTML, which a terminal would show as it is. */
function plain(source: Tokens): Tokens {
  const entries = Object.entries(source).map(([name, { description: html, scopes, values }]) => {
    const text = html
      ?.replace(/<\/?(?:br|p|li|ul|ol)\s*\/?>/gi, ' ')
      .replace(/<\/?(?:b|i|em|strong|code|a)\b[^<>]*>/gi, '')
    const details = {
      description: text
        ?.replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity)
        .replace(/\s+/g, ' ')
        .trim(),
      scopes: scopes && plain(scopes),
      values: values && plain(values),
    }
    return [name, Object.fromEntries(Object.entries(details).filter(([, value]) => value))]
  })
  return Object.fromEntries(entries)
}
