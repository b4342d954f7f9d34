declare module 'prompts/lib/elements/prompt.js' {
  import { EventEmitter } from 'node:events'

  export default class Prompt extends EventEmitter {
    constructor(options: { stdin: NodeJS.ReadableStream; stdout: NodeJS.WritableStream })
    /** Leaves raw mode, shows the cursor and stops listening. */
    close: () => void
  }
}
