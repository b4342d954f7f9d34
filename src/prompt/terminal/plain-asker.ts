import type { Suggestion } from '../../config/provider.ts'
import type { Texts } from '../../config/schema/prompt-texts.ts'
import { filterSuggestions } from '../../suggest/filter.ts'
import { printable, withoutControls } from '../../text/printable.ts'
import { type Asker, type DiffSource, looksLikeHeader, type Note, type Reply, type Step } from '../flow/step.ts'
import { looksPasted } from '../widgets/burst.ts'
import { fileRows } from '../widgets/file-rows.ts'
import { lineReader } from './line-reader.ts'
import type { Terminal } from './terminal.ts'

const SIGNS = { back: '<', clear: '-', diff: '=', edit: '>', draft: '*' }
const MOST_SUGGESTED = 5
const FILE_ROWS = 12

/** Asks line by line, with no cursor movement, colour or symbols, for screen readers and dumb terminals. */
export async function plainAsker({ input, output }: Terminal, say: Texts, diff?: DiffSource): Promise<Asker> {
  const reader = lineReader(input)
  const print = (text: string) => output.write(`${printable(text)}\n`)
  const report = (notes: Note[] = []) => {
    for (const { level, message } of notes)
      print(say(level === 2 ? 'plainError' : 'plainWarning', { problem: message }))
  }
  const readLine = async (): Promise<string | undefined> => {
    output.write('> ')
    const line = await reader.next()
    return line && withoutControls(line)
  }
  for (const row of fileRows((await diff?.files()) ?? [], FILE_ROWS, Infinity, say)) {
    print(
      row
        .map(([text]) => text)
        .join('')
        .replace(/ +/g, ' ')
        .trim(),
    )
  }
  let hasHelped = false

  async function readMany(step: Step, first: string): Promise<string> {
    let text = step.widget === 'list' && step.initial ? `${step.initial}\n${first}` : first
    for (;;) {
      step.onEdit?.(text)
      const line = await readLine()
      // The end of input also ends the answer, so that what was typed is kept when the next question is cancelled.
      if (line === undefined) return text
      if (!line && (step.widget === 'list' || text.endsWith('\n'))) return text
      text += `\n${line}`
    }
  }

  /** The message that this line starts, if it was pasted. */
  async function pastedFrom(line: string, step: Step, choices: readonly Suggestion[]): Promise<string | undefined> {
    if (!line && !step.confirms) return undefined
    const text = `${line}\n${withoutControls(await reader.peekBurst())}`
    // One line alone may be a mistyped choice.
    if (!text.slice(line.length).trim() || !step.isMessage?.(text)) return undefined
    if (!(await looksPasted(text, step, choices))) return undefined
    reader.dropBurst()
    return text
  }

  async function ask(step: Step): Promise<Reply> {
    if (!hasHelped) print(`${say('plainHelp')}${step.exits?.includes('draft') ? ` ${say('plainDraftHelp')}` : ''}`)
    hasHelped = true
    const choices = await step.choices('', () => {})
    const isPick = step.widget === 'pick' || step.widget === 'menu'
    const fallback = step.initial || step.guess?.(choices) || (isPick && choices[0]?.value) || ''
    print(introduction(step, choices, fallback, (await step.review?.(fallback))?.room, say))
    report(step.notes)
    for (let latest = step.initial; ; ) {
      const line = await readLine()
      const pasted = line === undefined ? undefined : await pastedFrom(line, step, choices)
      if (pasted) return { action: 'paste', text: pasted }
      if (line === SIGNS.back) return { action: 'back', text: step.initial }
      const exit = step.exits?.find((name) => SIGNS[name] === line)
      if (exit) return { action: exit, text: latest || fallback }
      if (line === SIGNS.diff && diff) {
        diff.page()
        continue
      }
      const isLong = line && line !== SIGNS.clear && (step.widget === 'prose' || step.widget === 'list')
      const typed = isLong ? await readMany(step, line) : line
      if (typed === undefined) return { action: 'cancel', text: latest }
      const text = !typed ? fallback : isPick ? pick(step, choices, typed.trim()) : typed === SIGNS.clear ? '' : typed
      if (text === undefined) {
        report([{ level: 2, message: say('plainNoChoice') }])
        continue
      }
      if (!isPick || (step.takesHeader && looksLikeHeader(text))) {
        latest = text
        step.onEdit?.(text)
      }
      const { notes = [], fixed, header } = (await step.review?.(text)) ?? {}
      if (fixed) print(say('plainMended', { text: fixed }))
      // The preview follows a sentence, and has the same notes.
      else if (!header) report(notes)
      if (fixed || !notes.some(({ level }) => level === 2)) return { action: 'submit', text: fixed ?? text }
    }
  }

  return { ask, wait: (_, work) => work, close: () => reader.close() }
}

function introduction(
  step: Step,
  choices: readonly Suggestion[],
  fallback: string,
  room: number | undefined,
  say: Texts,
): string {
  const numbered = choices.map(
    ({ value, description }, index) => `${index + 1}. ${value}${description ? `: ${description}` : ''}`,
  )
  const suggested = choices.slice(0, MOST_SUGGESTED).map(({ value }) => value)
  const isPick = step.widget === 'pick' || step.widget === 'menu'
  const isLong = step.widget === 'prose' || step.widget === 'list'
  const how = isPick ? say('plainPick') : isLong ? say(step.widget === 'prose' ? 'plainProse' : 'plainList') : step.hint
  const hints = [
    how,
    step.takesSentence && isPick && say('plainPickHint'),
    room !== undefined && say('plainLeft', { count: room }),
  ]
    .filter(Boolean)
    .join(', ')
  return [
    `\n${step.label}${hints && ` (${hints})`}`,
    step.preview,
    ...(step.remarks ?? []),
    ...(isPick ? numbered : [suggested.length > 0 && say('plainSuggestions', { text: suggested.join('; ') })]),
    fallback && say('plainDefault', { text: fallback }),
  ]
    .filter(Boolean)
    .join('\n')
}

function pick({ isOpen, takesHeader }: Step, choices: readonly Suggestion[], typed: string): string | undefined {
  const [match] = filterSuggestions(choices, typed)
  if (match?.value.toLowerCase() === typed.toLowerCase()) return match.value
  if (/^\d+$/.test(typed)) return choices[Number(typed) - 1]?.value
  return isOpen || (takesHeader && !match && looksLikeHeader(typed)) ? typed : match?.value
}
