import { rmSync } from 'node:fs'
import { join } from 'node:path'
import type { Authoring } from '../authoring/authoring.ts'
import { textsOf } from '../config/schema/prompt-texts.ts'
import { explainConvention } from '../configure/explain/convention.ts'
import { startOfDiff } from '../git/changed-files.ts'
import { outputOfCommand } from '../git/shell-command.ts'
import { cleanUp } from '../message/cleanup.ts'
import type { Answers } from '../message/message.ts'
import { writeAtomically } from '../system/files.ts'
import { reasonOf } from '../text/errors.ts'
import { LIMITS } from '../text/limits.ts'
import { withoutControls } from '../text/printable.ts'
import { shellWord } from '../text/words.ts'
import { withMessage } from './flow/paste.ts'
import type { ServiceContext } from './flow/setup.ts'

/** The answers as `prompt.draftCommand` would give them. Undefined if it fails or is stopped. */
export async function draftAnswers(authoring: Authoring, typed: Answers, context: ServiceContext) {
  const { asker, warn, onReplace, revision } = context
  const { config, answersOf } = authoring
  const say = textsOf(config.prompt)
  const stop = new AbortController()
  try {
    const text = await asker.wait(say('drafting'), runDraftCommand(authoring, typed, revision, stop.signal), true)
    if (text === undefined) return undefined
    if (!text) throw new Error('printed no message')
    return withMessage(typed, text, config, { answersOf, onReplace })
  } catch (error) {
    warn(`prompt.draftCommand ${reasonOf(error)}`)
    return undefined
  } finally {
    stop.abort()
  }
}

async function runDraftCommand(
  authoring: Authoring,
  typed: Answers,
  revision: string | undefined,
  signal: AbortSignal,
) {
  const { config, repository, composer } = authoring
  const request = [
    'Write the commit message for the diff below. Print only the message.',
    await explainConvention(config),
    ...(typed.subject || typed.body ? [`The author has written so far:\n\n${await composer.write(typed)}`] : []),
    await cappedDiff(repository.root, revision),
  ]
  signal.throwIfAborted()
  // A file, since on Windows the command's own stdin is how it learns that it must stop.
  const input = join(repository.gitDir, `cc-hooks-request-${process.pid}`)
  const discard = () => rmSync(input, { force: true })
  process.once('exit', discard)
  writeAtomically(input, request.join('\n\n'), { quick: true })
  const command = `exec <${shellWord(input)}; ${config.prompt.draftCommand}`
  const bounds = { ms: LIMITS.draftMs, bytes: LIMITS.messageBytes, signal, isStrict: true }
  const output = withoutControls(await outputOfCommand(command, repository.root, bounds)).trim()
  // Models like to put their answer in a fence.
  return cleanUp(/^```.*\n([\s\S]*)\n```$/.exec(output)?.[1] ?? output).text
}

async function cappedDiff(root: string, revision: string | undefined): Promise<string> {
  const most = LIMITS.draftDiffBytes
  const diff = Buffer.from(await startOfDiff(root, most + 1, revision))
  return diff.length > most ? `${diff.toString('utf8', 0, most)}\n[The diff is cut here.]\n` : diff.toString()
}
