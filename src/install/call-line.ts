import { join, posix } from 'node:path'
import { type Repository, stateDir } from '../git/repository.ts'
import type { Change } from '../system/changes.ts'
import { shellWord } from '../text/words.ts'
import { displayPath, fileChange } from './file-change.ts'
import { SHEBANG, UNLESS_MISSING, withoutComments } from './hook-block.ts'
import { dependencyOnUs } from './manifest.ts'
import type { HookSetup } from './setup.ts'

// How a hook manager's config calls cc-hooks. Teams commit these lines, so every format that was written must stay known.

export const LAUNCHER = 'bin/cc-hooks'

const FORMAT_1 = String.raw`PATH="\$\(git rev-parse --git-common-dir\)/cc-hooks/bin:.*:\$PATH" cc-hooks`
const FORMAT_2 = String.raw`(?:(?:CC_HOOKS_PROJECT=.* PATH=.*:|PATH=)node_modules/\.bin:\$PATH )?git cc-hooks`
const CALL = String.raw`(?:cd [./]+ \|\| exit; )?(?:${FORMAT_1}|${FORMAT_2}) hook [\w-]+(?: ["']?(?:\$[@\w]+|\{\d\})["']?)*(?: \|\| \[ \$\? = \d+ \])?`

/**
 * The variables to set before `git cc-hooks`. `install` makes that command a Git alias, which serves every worktree;
 * these serve a teammate who has run only `npm install`.
 */
export function callVariables({ project, manifest }: HookSetup, hasBinOnPath = false): string {
  if (project === '.') return Object.keys(manifest).length > 0 && !hasBinOnPath ? 'PATH=node_modules/.bin:$PATH ' : ''
  const folder = shellWord(project)
  return `CC_HOOKS_PROJECT=${folder} PATH=${folder}/node_modules/.bin:node_modules/.bin:$PATH `
}

/**
 * One line of shell that runs a hook. `from` is the folder in which the manager runs it. It adds no double quote, since
 * lefthook on Windows wraps the line in a pair and escapes none.
 */
export function callLine(hook: string, args: string, setup: HookSetup, from = '.'): string {
  const call = `${callVariables(setup)}git cc-hooks hook ${hook} ${args}`.trimEnd()
  const lenient = hook === 'prepare-commit-msg' ? call + UNLESS_MISSING : call
  return from === '.' ? lenient : `cd ${shellWord(posix.relative(from, '.'))} || exit; ${lenient}`
}

/** Whether shell or a config calls a hook of ours, in our words or in a user's. */
export function callsHook(text: string, hook: string): boolean {
  return new RegExp(`cc-hooks(?:\\.cjs)?\\\\?["']? hook ${hook}(?![\\w-])`).test(withoutComments(text))
}

/** Whether the text holds a line that `install` wrote, in any format. */
export const hasOurCall = (text: string) => /\/cc-hooks\/bin:|\bgit cc-hooks hook /.test(text)

/** Whether a command is our line and nothing else. */
export const isOurCall = (command: string) => new RegExp(`^${CALL}$`).test(command)

/** For a manager to show beside the line, where `npm install` does not bring cc-hooks to a teammate. */
export function setupHint({ repository, project }: HookSetup): string | undefined {
  return dependencyOnUs(repository.root, project) ? undefined : 'if missing, install it and run `cc-hooks install`'
}

export const hasOldCall = (text: string) => new RegExp(FORMAT_1).test(text)

/** For a manager that takes one command a hook. The team's runs first, since it may add to the message. */
export function withCall(command: string | undefined, call: string): string {
  if (!command?.trim()) return call
  const guarded = /[#\n]/.test(command)
    ? `(${command}\n)`
    : /[;()]|\b(?:cd|exec|exit)\b/.test(command)
      ? `(${command})`
      : command
  return `${guarded} && ${/[;|]/.test(call) ? `(${call})` : call}`
}

/** What is left of a command once `withCall` is undone. One that somebody has rewritten is left whole. */
export function withoutCall(command: string): string | undefined {
  if (isOurCall(command)) return undefined
  const rest = new RegExp(`^([^]*) && (?:\\(${CALL}\\)|${CALL})$`).exec(command)?.[1]
  return rest === undefined ? command : withoutCall(rest.replace(/^\((.*?)\n?\)$/s, '$1'))
}

/** The script behind the alias. Lines of format 1 and hooks in Git's config run it too. */
export function launcherChanges(repository: Repository, project: string): Change[] {
  const lines = [
    '# A line of format 1 puts this folder first, where it would hide the real command from a config that runs it.',
    `case \${PATH%%:*} in */cc-hooks/bin) PATH=\${PATH#*:} ;; esac`,
    ...(project === '.' ? [] : [`export CC_HOOKS_PROJECT=${shellWord(project)}`]),
    `. "\${0%/*}/../package/bin/git-cc-hooks"`,
  ]
  const path = join(stateDir(repository), LAUNCHER)
  return fileChange(path, `${SHEBANG}${lines.join('\n')}\n`, `write ${displayPath(path)}, which starts the hooks`, true)
}
