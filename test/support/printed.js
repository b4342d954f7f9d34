import { delimiter, join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { CHECKOUT, CLI } from './repo.js'

const PROGRAM = /\b(?:git|git-cc|cc-hooks|npx|npm|rm|cp|mv|chmod) /

/**
 * The first command in our output from `label` on, which is a text or a pattern: "To undo:", or the command's own start.
 * It ends with its line, or with the quote or backtick that stands before it.
 */
export function printedCommand(output, label) {
  const text = stripVTControlCharacters(output).replaceAll('\r', '')
  const from = typeof label === 'string' ? text.indexOf(label) : text.search(label)
  const offset = from === -1 ? -1 : text.slice(from).search(PROGRAM)
  if (offset === -1) throw new Error(`no command at ${label} in:\n${text}`)
  const start = from + offset
  const [line] = text.slice(start).split('\n')
  return /["`]/.test(text[start - 1] ?? '') ? line.split(text[start - 1])[0] : line.trimEnd()
}

/** Runs a line in a shell, where `cc-hooks`, `npx cc-hooks` and `git cc` are this checkout's. */
export function runInShell(folder, command, { env, ...options } = {}) {
  return folder.run('sh', ['-c', command], { ...options, env: withOurCommands(folder, env) })
}

function withOurCommands(folder, env) {
  const bin = folder.home.at('printed-bin')
  bin.script('cc-hooks', `exec "${process.execPath}" "${CLI}" "$@"`)
  bin.script('git-cc', `exec "${process.execPath}" "${join(CHECKOUT, 'bin', 'git-cc.cjs')}" "$@"`)
  bin.script('npx', 'while :; do case $1 in -*) shift ;; *) exec "$@" ;; esac; done')
  return { ...env, PATH: bin.path + delimiter + (env?.PATH ?? folder.env.PATH) }
}

/** Runs a command that we printed, as a user who pastes it would. */
export function runPrinted(folder, output, label, options) {
  return runInShell(folder, printedCommand(output, label), options)
}

/** The same at a terminal, for a command that asks questions. */
export function printedAtTerminal(folder, output, label) {
  return folder.terminal('sh', ['-c', printedCommand(output, label)], { env: withOurCommands(folder) })
}
