import { loadConfig } from '../config/load.ts'
import { cleanUp } from '../message/cleanup.ts'
import { parseMessage } from '../message/parse.ts'
import { toPlain } from '../message/plain.ts'
import { grammarOf } from '../rules/linter.ts'
import { say, toJson } from '../system/output.ts'
import { ownCommand } from '../system/package.ts'
import { EXIT } from '../text/errors.ts'
import { readStdinMessage } from './stdin.ts'

export async function printParts(): Promise<number> {
  const text = await readStdinMessage(`Pipe one in: echo "feat: add login" | ${ownCommand('parse')}`)
  const message = parseMessage(cleanUp(text).text, grammarOf(await loadConfig()))
  say(toJson(toPlain(message), 2))
  return message.fault ? EXIT.failed : EXIT.ok
}
