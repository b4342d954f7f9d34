import { fstatSync, readSync } from 'node:fs'
import { shellWord } from '../text/words.ts'
import { OFFLINE, steadyArguments, UNSTEADY_VARIABLES } from './environment.ts'

// Starting Git from Node costs as much as all else that the first screen needs, and from a shell next to nothing. So
// sh/run.sh runs a script of questions while Node starts up, with the output in a deleted file that is Node's stdin.

export interface Question {
  args: readonly string[]
  /** About where to cut an answer of which only the start is read. A failure then shows only as a shorter answer. */
  mostBytes?: number
  /** Set where Git fails to say that there is nothing, as for unset keys. */
  mayFail?: boolean
  /** Shell code that sets `$value`, for which `SHELL_VALUE` stands in the arguments. If that is empty, this is not asked. */
  prepare?: string
}

export const SHELL_VALUE = '\0'

const MARK = 'cc-hooks asked'
const END_OF_ANSWER = new RegExp(`\\0\\0${MARK} (\\w+) ([^\\0]*)\\0`)
/** Some versions of bash count in blocks of twice this size, which does no harm. */
const ULIMIT_BLOCK_BYTES = 512
const POLL_MS = 2
/** Only a script that was killed takes this long. */
const PATIENCE_MS = 10_000

const replies = new Map<string, { status: string; output: string }>()
let bytesRead = 0

/** The script, which the build writes. It announces each question, and ends each answer with Git's exit code. */
export function scriptOf(questions: readonly Question[]): string {
  const word = (text: string) => text.split(SHELL_VALUE).map(shellWord).join('"$value"')
  const mark = (status: string, { args }: Question) =>
    `printf '\\000\\000${MARK} %s %s\\000' ${status} ${word(args.join(' '))}`
  const ifPrepared = ({ prepare }: Question, code: string) => (prepare ? `[ -z "$value" ] || { ${code}; }` : code)
  const ask = (question: Question) => {
    const { args, mostBytes, mayFail } = question
    const call = `git ${steadyArguments(args).map(word).join(' ')}`
    const status = mayFail || mostBytes ? '0' : '$?'
    return ifPrepared(question, `${mostBytes ? cutShort(call, mostBytes) : call}; ${mark(status, question)}`)
  }
  return [
    'set +e',
    `unset ${UNSTEADY_VARIABLES.join(' ')}`,
    ...Object.entries(OFFLINE).map(([name, value]) => `export ${name}='${value}'`),
    ...questions.flatMap(({ prepare }) => prepare ?? []),
    ...questions.map((question) => ifPrepared(question, mark('soon', question))),
    ...questions.map(ask),
    '',
  ].join('\n')
}

/**
 * Cuts the output by a limit on the file's size, as a pipe to `head` would be one more process to compete with Node's
 * start. Git still works to the end: the signal that would stop it counts as a crash, which a system may report.
 */
function cutShort(call: string, mostBytes: number): string {
  const lift = 'ulimit -S -f unlimited || ulimit -S -f "$(ulimit -H -f)"'
  return `trap '' XFSZ; ulimit -S -f ${mostBytes / ULIMIT_BLOCK_BYTES}; ${call}; ${lift}`
}

/** What Git printed for these arguments, if the shell has asked it and the answer is in by now. */
export function answerAhead(args: readonly string[], cwd: string): string | undefined {
  const reply = replyTo(args, cwd)
  return reply?.status === '0' ? reply.output : undefined
}

/** The same, waiting for an answer that is on its way. */
export async function awaitAnswer(args: readonly string[], cwd: string): Promise<string | undefined> {
  const deadline = Date.now() + PATIENCE_MS
  while (replyTo(args, cwd)?.status === 'soon' && Date.now() < deadline) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS))
  }
  return answerAhead(args, cwd)
}

function replyTo(args: readonly string[], cwd: string) {
  if (process.env.CC_HOOKS_ASKED_AHEAD !== '1' || cwd !== process.cwd()) return undefined
  const question = args.join(' ')
  if ((replies.get(question)?.status ?? 'soon') === 'soon') readReplies()
  return replies.get(question)
}

/** Reads on from the end of the last whole answer. */
function readReplies(): void {
  try {
    const stats = fstatSync(0)
    if (!stats.isFile() || stats.size <= bytesRead) return
    const bytes = Buffer.allocUnsafe(stats.size - bytesRead)
    const news = bytes.subarray(0, readSync(0, bytes, 0, bytes.length, bytesRead))
    const lastMark = news.lastIndexOf(`\0\0${MARK} `)
    const end = lastMark === -1 ? 0 : news.indexOf(0, lastMark + 2) + 1
    const parts = news.toString('utf8', 0, end).split(END_OF_ANSWER)
    for (let index = 0; index + 2 < parts.length; index += 3) {
      const [output = '', status = '', question = ''] = parts.slice(index, index + 3)
      replies.set(question, { status, output })
    }
    bytesRead += end
  } catch {
    // A version manager may have given Node another stdin. Git is then asked as usual.
  }
}
