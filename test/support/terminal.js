import { spawnSync } from 'node:child_process'
import { spawn } from '@lydell/node-pty'
import xterm from '@xterm/headless'
import { expect, onTestFinished } from 'vitest'

export const KEY = {
  enter: '\r',
  tab: '\t',
  shiftTab: '\x1b[Z',
  escape: '\x1b',
  up: '\x1b[A',
  down: '\x1b[B',
  left: '\x1b[D',
  backspace: '\x7f',
  f1: '\x1bOP',
  ctrlC: '\x03',
  ctrlD: '\x04',
  ctrlO: '\x0f',
  ctrlR: '\x12',
  ctrlT: '\x14',
  ctrlU: '\x15',
  ctrlW: '\x17',
  ctrlZ: '\x1a',
}

export const paste = (text) => `\x1b[200~${text}\x1b[201~`

const PATIENCE_MS = Number(process.env.TEST_PATIENCE_MS ?? 30_000)

/** Runs a program in a real pty, behind a real terminal emulator. */
export function openTerminal(program, args, { cwd, env, columns = 100, rows = 30 }) {
  const emulator = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true })
  const pty = spawn(program, args, { cwd, env, cols: columns, rows })
  let raw = ''
  let status
  pty.onData((data) => {
    raw += data
    emulator.write(data)
  })
  pty.onExit(({ exitCode, signal }) => {
    status = signal ? 128 + signal : exitCode
  })
  // The whole group, so that no hook is left to write into a folder that is being removed.
  onTestFinished(() => spawnSync('sh', ['-c', `kill -s KILL -- -${pty.pid}`]))

  /** All that is on the screen or has scrolled off it. */
  function screen() {
    const buffer = emulator.buffer.active
    return Array.from({ length: buffer.length }, (_, row) => buffer.getLine(row).translateToString(true).trimEnd())
      .join('\n')
      .trimEnd()
  }

  async function until(holds, what) {
    for (const deadline = Date.now() + PATIENCE_MS; !holds(); ) {
      if (Date.now() > deadline) throw new Error(`waited in vain for ${what}. The screen:\n${screen()}`)
      await new Promise((resolve) => setTimeout(resolve, 10))
    }
    await new Promise((resolve) => emulator.write('', resolve))
    return screen()
  }

  const shows = (wanted) => (typeof wanted === 'string' ? screen().includes(wanted) : wanted.test(screen()))
  const see = (wanted) => until(() => shows(wanted), wanted)
  return {
    pid: pty.pid,
    screen,
    see,
    until,
    raw: () => raw,
    type: (text) => pty.write(text),
    hangUp: () => pty.destroy(),
    resize(width, height) {
      emulator.resize(width, height)
      pty.resize(width, height)
    },
    /** Types, and waits for the screen to show something. */
    press(text, wanted) {
      pty.write(text)
      return see(wanted)
    },
    /** Waits for each question in turn, and types its answer and Enter. */
    async answer(answers) {
      for (const [label, text] of Object.entries(answers)) {
        const mayBeLeftOut = text === '' && label in REST
        await until(() => shows(`◆ ${label}`) || (mayBeLeftOut && shows('◆ Preview')), `◆ ${label}`)
        if (!mayBeLeftOut || shows(`◆ ${label}`)) pty.write(`${text}\r`)
      }
    },
    async exit() {
      await until(() => status !== undefined, 'the end')
      return status
    },
  }
}

/** Enter at each question after the subject that is asked. Plain `git commit` asks only the last. */
export const REST = { Body: '', Breaking: '', Footers: '', Preview: '' }

/** Gives the remaining answers, and returns the message of the commit that must follow. */
export async function committed(repo, terminal, answers = { Preview: '' }) {
  await terminal.answer(answers)
  expect(await terminal.exit()).toBe(0)
  return repo.lastMessage()
}

/** The values of the list on a screen. */
export const entries = (screen) => [...screen.matchAll(/^│ [❯ ] (\S.*?)(?: {2,}.*)?$/gm)].map(([, value]) => value)
