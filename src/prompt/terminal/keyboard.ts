import { EventEmitter } from 'node:events'
import type { Key as RawKey } from 'node:readline'
import type { ReadStream, WriteStream } from 'node:tty'
import type Prompt from 'prompts/lib/elements/prompt.js'
import { CONTROLS } from '../../text/printable.ts'
import type { Key } from '../widgets/text-input.ts'

/** Reading starts by then, so that Ctrl+C works even if no screen is ever drawn. */
const LATEST_START_MS = 150

/** Characters that follow each other within this time were not typed one by one. */
const BURST_GAP_MS = 15

const CHARACTERS: Record<string, string> = {
  enter: '\n',
  'pasted enter': '\n',
  tab: '\t',
  'pasted tab': '\t',
  refresh: '',
}

/** The character that a key stands for in pasted text. Undefined for a control key. */
export function characterOf({ name, text }: Key): string | undefined {
  return name === 'text' ? text : CHARACTERS[name]
}

/** Waits until the input has stopped growing. */
export async function untilQuiet(lengthOfInput: () => number): Promise<void> {
  for (let length = -1; length !== lengthOfInput(); ) {
    length = lengthOfInput()
    // Timers run before input is read, so after a stall the input gets its turn first.
    await new Promise((resolve) => setTimeout(setImmediate, BURST_GAP_MS, resolve))
  }
}

/**
 * Queues whole keys for the pure widgets. They are decoded by the base element of `prompts`, whose stock elements lose
 * Alt keys, join pasted lines and take control bytes for text.
 */
export class Keyboard extends EventEmitter {
  private readonly queue: Key[] = []
  private readonly stdin: ReadStream
  private readonly stdout: WriteStream
  private readonly timer: NodeJS.Timeout
  private element?: Prompt
  private wake?: () => void
  private pasted?: string
  private previous?: string
  /** How many line ends and tabs in the chunk being decoded have text after them, which nobody types that fast. */
  private pastedBreaks = 0

  /** Raw mode starts now, so keys that are typed before `listen` are neither echoed nor line-edited. */
  constructor(stdin: ReadStream, stdout: WriteStream) {
    super()
    this.stdin = stdin
    this.stdout = stdout
    stdin.on('error', () => this.push({ name: 'closed' }))
    stdin.setRawMode(true)
    this.timer = setTimeout(() => this.listen(), LATEST_START_MS)
  }

  /** Starts reading. That loads readline, for which the first screen need not wait. */
  private listen(): void {
    if (this.element) return
    const { stdin, stdout } = this
    const own = stdin.listeners('error')
    const Element: typeof Prompt = require('prompts/lib/elements/prompt.js')
    // The element would ring the bell for every key that it has no method for.
    this.element = Object.assign(new Element({ stdin, stdout }), { bell() {} })
    stdin.prependListener('data', (chunk) => {
      // Bracketed text is collected whole, so its line ends are not among those to be counted.
      const typed = String(chunk).split('\x1b[201~').at(-1) ?? ''
      const lines = typed.replace(CONTROLS, (control) => (control === '\r' ? control : ''))
      this.pastedBreaks = lines.trimEnd().match(/\r\n?|[\n\t]/g)?.length ?? 0
    })
    stdin.on('keypress', (_, key: RawKey) => this.receive(key))
    stdin.on('end', () => this.push({ name: 'closed' }))
    // readline, which the element starts, passes the stream's errors on as uncaught ones.
    for (const listener of stdin.listeners('error').slice(own.length)) stdin.off('error', listener as () => void)
  }

  /** Leaves raw mode. */
  close(): void {
    clearTimeout(this.timer)
    this.removeAllListeners()
    if (this.element) this.element.close()
    else this.stdin.setRawMode(false)
  }

  get hasKeys(): boolean {
    return this.queue.length > 0
  }

  /** Whether a key other than `refresh` is queued. */
  get hasPressedKeys(): boolean {
    return this.queue.some(({ name }) => name !== 'refresh')
  }

  push(key: Key): void {
    this.queue.push(key)
    this.emit('key', key)
    this.wake?.()
  }

  /** Takes a key out of the queue. */
  forget(key: Key): void {
    if (this.queue.includes(key)) this.queue.splice(this.queue.indexOf(key), 1)
  }

  /** Waits for a key, and leaves it in the queue. */
  async peekKey(): Promise<Key> {
    for (;;) {
      if (this.queue[0]) return this.queue[0]
      this.listen()
      await new Promise<void>((resolve) => {
        this.wake = resolve
      })
    }
  }

  async nextKey(): Promise<Key> {
    const key = await this.peekKey()
    this.forget(key)
    return key
  }

  /** The text that follows the last key without a pause, up to any control key. */
  async peekBurst(): Promise<string> {
    await untilQuiet(() => this.queue.length)
    return this.queue.slice(0, this.burstLength()).map(characterOf).join('')
  }

  dropBurst(): void {
    this.queue.splice(0, this.burstLength())
  }

  /** Keys that were queued before a question appeared were typed ahead, and not pasted into it. */
  markAsTypedAhead(): void {
    for (const key of this.queue) key.name = key.name.replace('pasted ', '')
  }

  private burstLength(): number {
    const end = this.queue.findIndex((key) => characterOf(key) === undefined)
    return end === -1 ? this.queue.length : end
  }

  private receive({ name, sequence = '', ctrl, meta, shift }: RawKey): void {
    const isSecondHalf = sequence === '\n' && this.previous === '\r'
    this.previous = sequence
    if (isSecondHalf) return
    if (name === 'paste-start') this.pasted = ''
    else if (name === 'paste-end') {
      this.push({ name: 'paste', text: this.pasted?.replaceAll('\r', '\n').replace(CONTROLS, '') })
      this.pasted = undefined
    } else if (this.pasted !== undefined && sequence !== '\x03') this.pasted += sequence
    else if (ctrl && name === 'z') this.emit('suspend')
    else if (name === 'return' || name === 'enter') {
      this.push({ name: meta || this.pastedBreaks-- > 0 ? 'pasted enter' : 'enter' })
    } else if (name === 'escape') for (const _ of sequence) this.push({ name })
    else if (name === 'tab') {
      this.push(!shift && this.pastedBreaks-- > 0 ? { name: 'pasted tab' } : { name: shift ? 'shift+tab' : 'tab' })
    } else if (!meta && sequence && sequence.search(CONTROLS) === -1) this.push({ name: 'text', text: sequence })
    // An escape sequence with no name, such as a pasted colour code, is no key.
    else if (name && name !== 'undefined') this.push({ name: `${ctrl ? 'ctrl+' : meta ? 'alt+' : ''}${name}` })
  }
}
