import { spawnSync } from 'node:child_process'
import { isatty } from 'node:tty'
import { log } from '../system/log.ts'
import { ownCommand } from '../system/package.ts'
import { gitConfigValues } from './config.ts'
import { askGit } from './run.ts'
import { inShell } from './shell.ts'

/** The editor that Git would run but for our wrapper. */
export function gitEditor(cwd: string): string | undefined {
  const own = gitConfigValues('core.editor', cwd).findLast((value) => !value.includes('cc-hooks/editor'))
  return process.env.GIT_EDITOR || own || askGit(['var', 'GIT_EDITOR'], { env: { GIT_DIR: '/dev/null' } })
}

/** Whether Git will open the message through our wrapper. */
export function isWrapperInUse(cwd: string): boolean {
  return !process.env.GIT_EDITOR && Boolean(gitConfigValues('core.editor', cwd).at(-1)?.includes('cc-hooks/editor'))
}

const NEEDS_TERMINAL = /^(?:\/\S*bin\/)?(?:n?vim?|nano|pico|emacs|micro|hx|joe|ed|(?:sensible-)?editor)(?: |$)/

/** Opens a file in the user's editor. Returns why that did not work, or nothing. */
export function runEditor(path: string, editor: string | undefined, root: string): string | undefined {
  const command = editor ?? gitEditor(root)
  if (!command) return `no editor is set. Choose one with: ${ownCommand('set-editor nano')}`
  if (!isatty(0) && NEEDS_TERMINAL.test(command)) return `the editor "${command}" needs a terminal`
  log('workflow', 'debug', `opening ${path} in ${command}`)
  // As in Git, the command is shell, so it may have arguments. The path is passed beside it, never within it.
  const { program, args, env } = inShell(`${command} "$@"`, [path])
  const { status } = spawnSync(program, args, { stdio: 'inherit', env })
  return status === 0
    ? undefined
    : `the editor "${command}" ${status === 127 ? 'was not found' : 'ended with an error'}`
}
