import { UserError } from '../../text/errors.ts'
import { LIMITS } from '../../text/limits.ts'
import { didYouMean } from '../../text/nearest.ts'
import { quoted } from '../../text/words.ts'
import { positionOf } from '../span.ts'
import { type TemplateToken, tokenize } from './tokenize.ts'
import { ALIASES, BUILT_IN_VARIABLES, type Template, type TemplateNode } from './tree.ts'

const IF = /^if +(not +)?([\w-]+)(?: *([=!])= *(["'])(.*)\4)?$/
const FOR = /^for +([\w-]+) +in +([\w-]+)$/

/** Reads and checks a template. A fault is reported with its line and column. */
export function readTemplate(
  text: string,
  fields: Template['fields'] = new Map(),
  hints: Template['hints'] = {},
): Template {
  const source = text.replaceAll('\r\n', '\n')
  const tags = tokenize(source).values()
  const variables = new Set<string>()
  const mentioned = new Set<string>()

  function fail(tag: TemplateToken, problem: string): never {
    const { line, column } = positionOf(source, tag.start)
    throw new UserError(`template line ${line}, column ${column}: ${problem}`)
  }

  function resolve(written: string, tag: TemplateToken, items: string[], isOutput: boolean): string {
    if (items.includes(written)) return written
    const name = fields.has(written) ? written : (ALIASES.get(written) ?? written)
    const known = [...BUILT_IN_VARIABLES, ...fields.keys(), ...ALIASES.keys()]
    const help = () => didYouMean(written.trim(), known) || ' Declare it under "fields", or write a brace as {{ "{" }}.'
    if (!known.includes(name)) fail(tag, `unknown variable ${quoted(written)}.${help()}`)
    mentioned.add(name)
    if (isOutput) variables.add(name)
    return name
  }

  /** Reads nodes up to one of the closing tags, and tells which it was. */
  function readUntil(closers: string[], opener: TemplateToken | undefined, items: string[], depth: number) {
    if (opener && depth > LIMITS.nesting) fail(opener, `blocks nest more than ${LIMITS.nesting} deep. Flatten them.`)
    const nodes: TemplateNode[] = []
    for (let tag = tags.next().value; tag; tag = tags.next().value) {
      const spelling = tag.kind === 'close' ? `{/${tag.value}}` : tag.kind === 'statement' && `{% ${tag.value} %}`
      if (spelling && closers.includes(spelling)) return { nodes, closer: spelling }
      const node = readNode(tag, items, depth + 1)
      if (node) nodes.push(node)
      else if (spelling) fail(tag, `unexpected ${spelling}. ${expectation(closers)}`)
    }
    if (opener) fail(opener, `this block is never closed. Add ${closers.at(-1)}.`)
    return { nodes, closer: '' }
  }

  function readNode(tag: TemplateToken, items: string[], depth: number): TemplateNode | undefined {
    if (tag.kind === 'broken') fail(tag, `${tag.value}.`)
    if (tag.kind === 'text') return { kind: 'text', text: tag.value }
    if (tag.kind === 'variable') return { kind: 'variable', name: resolve(tag.value, tag, items, true) }
    if (tag.kind === 'open') {
      const name = resolve(tag.value, tag, items, false)
      return { kind: 'if', name, whenTrue: readUntil([`{/${tag.value}}`], tag, items, depth).nodes, whenFalse: [] }
    }
    return tag.kind === 'statement' ? readStatement(tag, items, depth) : undefined
  }

  function readStatement(tag: TemplateToken, items: string[], depth: number): TemplateNode | undefined {
    const [, item, listName] = FOR.exec(tag.value) ?? []
    if (item && listName) {
      const list = resolve(listName, tag, items, true)
      return { kind: 'for', item, list, body: readUntil(['{% endfor %}'], tag, [...items, item], depth).nodes }
    }
    const [, not, tested, operator, , equals] = IF.exec(tag.value) ?? []
    if (!tested) return undefined
    const name = resolve(tested, tag, items, false)
    const first = readUntil(['{% else %}', '{% endif %}'], tag, items, depth)
    const second = first.closer === '{% else %}' ? readUntil(['{% endif %}'], tag, items, depth).nodes : []
    const [whenTrue, whenFalse] = Boolean(not) !== (operator === '!') ? [second, first.nodes] : [first.nodes, second]
    return { kind: 'if', name, equals, whenTrue, whenFalse }
  }

  const { nodes } = readUntil([], undefined, [], 0)
  if (!variables.has('message')) throw new UserError('the template has no place for the subject. Add {message}.')
  if (!mentioned.has('breaking') && addBang(nodes)) variables.add('breaking')
  return { source, nodes, variables, mentioned, fields, hints }
}

function expectation(closers: string[]): string {
  if (closers.length > 0) return `The open block ends with ${closers.at(-1)}.`
  return 'A block starts with {?name}, {% if name %} or {% for item in list %}.'
}

/** Where a template has `type(scope):`, the usual `!` is written and read without being spelled out. */
function addBang(nodes: TemplateNode[]): boolean {
  const type = nodes.findIndex((node) => node.kind === 'variable' && node.name === 'commit_type')
  const index = nodes.findIndex((node, at) => at > type && node.kind === 'text' && /^\)?:/.test(node.text))
  const colon = nodes[index]
  const isAfterSubject = nodes.slice(0, index).some((node) => node.kind === 'variable' && node.name === 'message')
  if (type === -1 || colon?.kind !== 'text' || isAfterSubject) return false
  const cut = colon.text.indexOf(':')
  const text = (part: string): TemplateNode => ({ kind: 'text', text: part })
  nodes.splice(
    index,
    1,
    text(colon.text.slice(0, cut)),
    { kind: 'variable', name: 'breaking' },
    text(colon.text.slice(cut)),
  )
  return true
}
