import { gitConfig } from '../git/config.ts'
import { ownCommand } from '../system/package.ts'
import { shellWord } from '../text/words.ts'

export interface ComposeOptions {
  type?: string
  scope?: string
  message?: string
  breaking?: boolean
  quick?: boolean
  all?: boolean
  editor?: boolean
  amend?: boolean
  retry?: boolean
  dryRun?: boolean
  gitArgs: string[]
}

/** A `git cc` command for the user to run. That name needs a global install, or the alias that `install` adds. */
export function composeCommand(...args: string[]): string {
  const own = ownCommand('compose')
  const hasShortName = own.startsWith('cc-hooks ') || gitConfig('alias.cc', process.cwd())?.includes('cc-hooks/git-cc')
  return [hasShortName ? 'git cc' : own, ...args.map(shellWord)].join(' ')
}
