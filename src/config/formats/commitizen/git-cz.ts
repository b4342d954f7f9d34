import { isMap } from '../../schema/validate.ts'

export const GIT_CZ_FILE = /(\.git-cz\.json|changelog\.config\.\w+)$/

const EMOJI: Record<string, string> = {
  test: '💍',
  feat: '🎸',
  fix: '🐛',
  chore: '🤖',
  docs: '✏️',
  refactor: '💡',
  style: '💄',
  ci: '🎡',
  perf: '⚡️',
  release: '🏹',
}
const LISTED = Object.keys(EMOJI).filter((name) => name !== 'release')
const EMOJI_ALIGN: Record<string, string> = {
  '{emoji}{type}{scope}:{subject}': 'left',
  '{type}{scope}:{emoji}{subject}': 'center',
  '{type}{scope}:{subject}{emoji}': 'right',
}
const QUESTIONS = { scope: 'scope', body: 'body', breaking: 'breaking', issues: 'footer' }

/** The options of the npm package git-cz, with its defaults, in the words of the other adapters. */
export function gitCzOptions(data: Record<string, unknown>): Record<string, unknown> {
  const { list = LISTED, types, disableEmoji, format = '{type}{scope}: {emoji}{subject}', questions, ...rest } = data
  const form = String(format).replaceAll(' ', '')
  const detailsOf = (name: string) => (isMap(types) ? types[name] : { emoji: EMOJI[name] })
  const isKnownForm = form in EMOJI_ALIGN || form === '{type}{scope}:{subject}'
  return {
    ...rest,
    types: [list].flat().map((name) => ({ value: name, ...(detailsOf(String(name)) as object | undefined) })),
    useEmoji: !disableEmoji && form.includes('{emoji}'),
    emojiAlign: EMOJI_ALIGN[form],
    skipQuestions: Array.isArray(questions)
      ? Object.entries(QUESTIONS).flatMap(([theirs, usual]) => (questions.includes(theirs) ? [] : usual))
      : undefined,
    format: isKnownForm ? undefined : format,
  }
}
