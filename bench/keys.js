import { readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { stripVTControlCharacters } from 'node:util'
import { aboutToCommit, FIRST_SCREEN, forgetLearned, hangUp, inTerminal, promptHook } from './pending-commit.js'
import { percentile, row } from './support.js'

const ROUNDS = 10
const BETWEEN_KEYS_MS = 15

/** Starts the prompt, presses Enter up to a question, and types there. Gives the time from each key to its echo. */
async function echoTimes(at, { questions, text }) {
  const pty = inTerminal(...promptHook(at))
  let output = ''
  let onOutput = () => {}
  pty.onData((data) => {
    output += data
    onOutput()
  })
  const ended = new Promise((resolve) => pty.onExit(resolve))
  const press = (key, isShown) =>
    new Promise((resolve, reject) => {
      output = ''
      const start = performance.now()
      onOutput = () => isShown(stripVTControlCharacters(output)) && resolve(performance.now() - start)
      ended.then(() => reject(new Error(`the prompt ended: ${output}`)))
      pty.write(key)
    })

  await press('', (screen) => FIRST_SCREEN.test(screen))
  for (const label of questions) await press('\r', (screen) => screen.includes(`◆ ${label}`))
  const times = []
  for (const [index, key] of [...text].entries()) {
    times.push(await press(key, (screen) => screen.includes(text.slice(0, index + 1))))
    await pause(BETWEEN_KEYS_MS)
  }
  hangUp(pty)
  await ended
  await pause(100)
  const gitDir = join(at.cwd, '.git')
  for (const name of readdirSync(gitDir)) if (name.startsWith('cc-hooks-draft')) rmSync(join(gitDir, name))
  return times
}

/** Typing begins as soon as a question shows, so in the first case the history is being learned meanwhile. */
export async function run(repository) {
  const at = aboutToCommit(repository)
  const header = { questions: [], text: 'fix(parser): stop the crash on retry' }
  const cases = {
    'a header, while the history is learned': () => {
      forgetLearned(at)
      return echoTimes(at, header)
    },
    'a header, once it is learned': () => echoTimes(at, header),
    'a sentence, once it is learned': () => echoTimes(at, { questions: [], text: 'stop the crash on an empty path' }),
    'a subject': () => echoTimes(at, { questions: ['Scope', 'Subject'], text: 'stop the crash on an empty path' }),
  }
  row('', 'median', '95th')
  for (const [name, measure] of Object.entries(cases)) {
    const times = []
    for (let round = 0; round < ROUNDS; round++) times.push(...(await measure()))
    row(name, ...[0.5, 0.95].map((share) => `${percentile(times, share).toFixed(1)} ms`))
  }
}
