import type { Composer } from '../../authoring/composer.ts'
import type { Config } from '../../config/settings.ts'
import type { Answers } from '../../message/message.ts'
import { parseMessage } from '../../message/parse.ts'
import { toAnswers } from '../../message/to-answers.ts'
import { grammarOf } from '../../rules/linter.ts'
import { findByName, firstLine } from '../../text/words.ts'
import { looksLikeHeader } from './step.ts'

/** Whether the answer to the first question is a whole header. */
export function isWholeHeader(text: string, questionId: string, config: Config): boolean {
  if (questionId === 'type') return looksLikeHeader(text) && !findByName(config.types, text.trim())
  if (questionId === 'header' || !text.trim().includes(' ')) return false
  const { fault, type, scope, fields } = parseMessage(text.trim(), grammarOf(config))
  return !fault && Boolean(type ?? scope ?? fields.size)
}

/** The answers with this first line as it is, and with the parts that can be read from it. */
export function withWholeHeader(answers: Answers, text: string, config: Config): Answers {
  const header = text.trim()
  const { type, scope, subject, breaking, fields } = toAnswers(header, grammarOf(config))
  const isBreaking = breaking || (answers.breaking && answers.breakingNote !== '')
  return { ...answers, header, type, scope, subject, breaking: isBreaking, fields: { ...answers.fields, ...fields } }
}

/** Drops `header` if type, scope and subject write the same line, so that each can be changed at its own question. */
export async function inPartsIfSame(answers: Answers, composer: Composer): Promise<Answers> {
  const { header, ...parts } = answers
  if (header === undefined || composer.config.hasOpaqueHeader) return answers
  return firstLine(await composer.write(parts)) === header ? parts : answers
}
