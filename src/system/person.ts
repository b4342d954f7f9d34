import { fstatSync, statSync } from 'node:fs'
import { isatty } from 'node:tty'
import { isCi } from './environment.ts'
import { type ProcessInfo, processInfo } from './processes.ts'

// Decides whether a user is there to answer a prompt. Each `why…` function returns the reason why not, or nothing.

const EDITORS_OF_PEOPLE =
  /^(?:[gmn]?vim?(?:\.\w+)?|lvim|nvr|r?nano|pico|x?emacs(?:client|clientw)?|micro|hx|helix|kak|joe|jed|mg|mcedit|ne|vis|ed|(?:sensible-)?editor|code(?:-insiders|-oss)?|codium|cursor|windsurf|zed(?:itor)?|subl|sublime_text|atom|mate|bbedit|gedit|gnome-text-editor|kate|kwrite|mousepad|notepad(?:\+\+)?|edit|idea|webstorm|pycharm|open)$/
const NO_EDITORS = /^(?::|true|false|exit|cat|echo|printf|touch|cp|mv|tee|sed|awk|perl)$/

/** The name of the program that a shell command starts, as in `code` for `"C:\VS Code\code.cmd" --wait`. */
export function programOf(command: string): string {
  const [, , quoted, bare] = /^\s*(?:(["'])(.*?)\1|((?:\\ |\S)*))/.exec(command) ?? []
  return (quoted ?? bare ?? '').replace(/^.*[\\/](?! )|\.(?:exe|cmd|bat)$/gi, '')
}

/** Plain `git commit` is also what scripts and other clients run, some of them in a terminal of their own. */
export function whyNotToPromptUnasked(env = process.env): string | undefined {
  if (env.CC_HOOKS_PROMPT === '0') return 'CC_HOOKS_PROMPT=0 is set'
  if (isCi(env)) return 'CI is set'
  if (env.TERM === 'dumb') return 'TERM=dumb is set'
  if (env.CC_HOOKS_PROMPT === '1') return undefined
  if (env.GIT_TERMINAL_PROMPT && /^(?:0|false|no|off)$/i.test(env.GIT_TERMINAL_PROMPT))
    return 'GIT_TERMINAL_PROMPT is off'
  if (env.INSIDE_EMACS && /\b(?:magit|comint|compile|eshell)\b/.test(env.INSIDE_EMACS)) return 'Emacs runs Git'
  // An editor set for this one command bypasses our wrapper and opens anyway. An unknown one may be a script, so do not ask.
  const named = env.GIT_EDITOR || env.GIT_CONFIG_PARAMETERS?.match(/.*'core\.editor'?='?([^']*)/is)?.[1]
  if (named && !EDITORS_OF_PEOPLE.test(programOf(named).toLowerCase())) return `the editor "${named}" may be a script`
  const idle = named
    ? undefined
    : ['VISUAL', 'EDITOR'].find((name) => env[name] && NO_EDITORS.test(programOf(env[name])))
  return idle && `${idle}=${env[idle]} is no editor`
}

/**
 * Opening /dev/tty is not proof: under a TUI stderr is a pipe, and a background job is stopped when it reads.
 * `startedBy` gives the process that the person started, if it is not this one.
 */
export function whyNoTerminal(startedBy = () => processInfo(process.pid)): string | undefined {
  if (isCi()) return 'CI is set'
  if (!isatty(2)) return isOldMintty() ? MINTTY : 'there is no terminal'
  if (processInfo(process.pid)?.isInForeground === false) return 'this job runs in the background'
  return isOutOfSight(startedBy()) ? 'nobody sees this terminal' : undefined
}

const MINTTY =
  'this Git Bash window gives programs no terminal (put "winpty" before the command, or set MSYS=enable_pcon)'

/** Without Windows' pseudo console, mintty is a pair of pipes to any program that is not built for it. */
export function isOldMintty(): boolean {
  return process.platform === 'win32' && process.env.TERM_PROGRAM === 'mintty' && !isatty(2)
}

/** lefthook and pre-commit give a hook a terminal of their own, and show what it printed only once it has ended. */
function isOutOfSight(starter: ProcessInfo | undefined): boolean {
  // If the terminal of Git is unknown, assume a hidden one unless our own hook script ran us. Windows has no hidden ones.
  if (starter?.terminal === undefined) return process.platform !== 'win32' && isManagedHook()
  const { rdev } = fstatSync(2)
  const isAlias = rdev === statSync('/dev/tty', { throwIfNoEntry: false })?.rdev
  const shownOn = isAlias ? processInfo(process.pid)?.terminal : rdev
  return Boolean(shownOn) && shownOn !== starter.terminal
}

function isManagedHook(): boolean {
  return process.argv[2] === 'hook' && process.env.CC_HOOKS_GIT_SETTINGS === undefined
}
