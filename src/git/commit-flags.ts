import { runningGit } from './running-git.ts'

export interface CommitFlags {
  cleanup?: string
  verbose?: boolean
  skipsVerify?: boolean
  amends?: boolean
}

const TAKES_NEXT = /^(?:-[a-z]*[mFCct]|--(?:message|file|author|date|trailer|template|fixup|squash))$/

/** Git tells a hook nothing of its flags. On Linux they can be read from /proc; elsewhere none are found. */
export function flagsOfRunningGit(): CommitFlags {
  return readFlags(runningGit()?.args ?? [])
}

function readFlags(args: string[]): CommitFlags {
  const flags: CommitFlags = {}
  const isCommit = args.includes('commit')
  for (let index = 0; index < args.length && args[index] !== '--'; index++) {
    const arg = args[index] ?? ''
    const switches = (isCommit && /^-([aeinopqsvz]*)/.exec(arg)?.[1]) || ''
    if (arg.startsWith('--cleanup')) flags.cleanup = arg.split('=')[1] ?? args[++index]
    if (switches.includes('v') || (isCommit && arg === '--verbose')) flags.verbose = true
    if (switches.includes('n') || arg === '--no-verify') flags.skipsVerify = true
    if (arg === '--amend') flags.amends = true
    if (TAKES_NEXT.test(arg)) index++
  }
  return flags
}
