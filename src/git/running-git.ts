import { type Effort, type ProcessInfo, processInfo } from '../system/processes.ts'

export interface CommitFlags {
  cleanup?: string
  template?: string
  verbose?: boolean
  skipsVerify?: boolean
  amends?: boolean
}

// A hook manager, npx and `git cc-hooks` each put a few processes between Git and the hook.
const MOST_ANCESTORS = 14
const TAKES_NEXT = /^(?:-[aeinopqsvz]*[mFCct]|--(?:message|file|author|date|trailer|template|fixup|squash))$/
const GIT = /(?:^|[\\/])git(?:\.exe)?$/i

/** The Git process that runs this hook, if the system lists our ancestors. */
export function runningGit(effort: Effort = 'quick'): ProcessInfo | undefined {
  let info = processInfo(process.ppid, effort)
  for (let depth = 0; info && depth < MOST_ANCESTORS; depth++) {
    if (GIT.test(info.words[0] ?? '') && info.words[1] !== 'cc-hooks') return info
    info = info.parent > 0 ? processInfo(info.parent, effort) : undefined
  }
  return undefined
}

/**
 * Git tells a hook nothing of its flags, so they are read from its command line. Nothing if that cannot be seen.
 * `message` is what `-m` may have put there, whose words are no flags.
 */
export function flagsOfRunningGit(effort: Effort = 'quick', message = ''): CommitFlags | undefined {
  const git = runningGit(effort)
  return git && readCommitFlags(git.hasExactWords ? git.words : withoutMessage(git.words, message))
}

/** `ps` splits a `-m` message into words. Blanks those that look like flags. macOS shows a line break as `\012`. */
function withoutMessage(words: readonly string[], message: string): string[] {
  const left = words.flatMap((word) => word.split('\\012'))
  const start = left.findIndex((word) => /^(?:-[aeinopqsvz]*m|--message)/.test(word))
  for (const word of start === -1 ? [] : (message.match(/(?<!\S)-\S*/g) ?? [])) {
    const index = left.indexOf(word, start + 1)
    if (index !== -1) left[index] = ''
  }
  return left
}

function readCommitFlags(args: readonly string[]): CommitFlags {
  const flags: CommitFlags = {}
  const isCommit = args.includes('commit')
  for (let index = 1; index < args.length && args[index] !== '--'; index++) {
    const arg = args[index] ?? ''
    const value = /^--[\w-]+=(.*)/s.exec(arg)?.[1] ?? args[index + 1]
    const switches = (isCommit && /^-([aeinopqsvz]*)/.exec(arg)?.[1]) || ''
    // Git accepts any unambiguous prefix of a long flag.
    const is = (flag: string, shortest: string) => arg.startsWith(shortest) && flag.startsWith(arg.replace(/=.*/s, ''))
    if (is('--cleanup', '--cl')) flags.cleanup = value
    if (isCommit && (is('--template', '--te') || arg === `-${switches}t`)) flags.template = value
    if (switches.includes('v') || (isCommit && is('--verbose', '--verb'))) flags.verbose = true
    if (switches.includes('n') || is('--no-verify', '--no-veri')) flags.skipsVerify = true
    if (is('--verify', '--veri')) flags.skipsVerify = false
    if (is('--amend', '--am')) flags.amends = true
    if (TAKES_NEXT.test(arg)) index++
  }
  return flags
}
