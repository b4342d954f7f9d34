import { slice } from '../../message/span.ts'
import { once } from '../../text/once.ts'
import { type Rule, replacing } from '../rule.ts'

const VERBS = `add adjust align allow apply avoid bump change clarify clean convert correct create define delete deprecate
disable drop enable ensure expose extract fix handle implement improve include initialize introduce make merge migrate
move optimize pin prevent provide reduce refactor remove rename reorder replace resolve restore revert rewrite simplify
skip split stop switch tweak update upgrade use validate verify wrap write`
const IRREGULAR = { made: 'make', wrote: 'write', rewrote: 'rewrite' }

const baseForms = once(() => new Map([...Object.entries(IRREGULAR), ...VERBS.split(/\s/).flatMap(inflections)]))

/** Objects only to other forms of verbs that it knows, so an unknown first word passes. */
export const subjectImperative: Rule = ({ subject }) => {
  const [word] = /^[a-z]+(?= |$)/i.exec(subject?.text ?? '') ?? []
  const base = word && baseForms().get(word.toLowerCase())
  if (!subject || !word || !base) return []
  const at = slice(subject, 0, word.length)
  const wanted = word.charAt(0) + base.slice(1)
  return [
    {
      at,
      message: `use the imperative: "${wanted}", not "${word}"`,
      fix: replacing(at, wanted, `Write "${wanted}"`, true),
    },
  ]
}

function inflections(verb: string): [string, string][] {
  const doubles = /^(drop|pin|skip|split|stop|wrap)$/.test(verb)
  const stem = doubles ? verb + verb.at(-1) : verb.replace(/e$/, '')
  const changesY = /[^aeiou]y$/.test(verb)
  const third = changesY ? `${verb.slice(0, -1)}ies` : /(x|ch)$/.test(verb) ? `${verb}es` : `${verb}s`
  const past = changesY ? `${verb.slice(0, -1)}ied` : `${stem}ed`
  return [third, past, `${stem}ing`].map((form) => [form, verb])
}
