import { basename } from 'node:path'
import { askGit } from './run.ts'
import { isGitAtLeast } from './version.ts'

export interface MessageSettings {
  comment?: string
  mode?: string
  verbose?: boolean
  encoding?: string
}

/** The settings that shape a stored message. `sh/run.sh` runs the same command. */
const SETTINGS_QUESTION = [
  'config',
  '--get-regexp',
  '^(core\\.comment(char|string)|commit\\.(cleanup|verbose)|i18n\\.commitencoding)$',
]

/** `sh/run.sh` usually passes Git's answer in the environment, which saves Node a child process. */
export function loadMessageSettings(cwd: string): MessageSettings {
  const listing = process.env.CC_HOOKS_GIT_SETTINGS ?? askGit(SETTINGS_QUESTION, { cwd }) ?? ''
  const values = new Map(listing.split('\n').map((line) => [line.split(' ', 1)[0], line.replace(/^\S* ?/, '')]))
  const char = values.get('core.commentchar')
  const string = values.get('core.commentstring')
  return {
    comment: string && string !== 'auto' ? commentPrefix(cwd) : (string ?? char),
    mode: values.get('commit.cleanup'),
    verbose: !/^(false|no|off|0)$/i.test(values.get('commit.verbose') ?? '0'),
    encoding: values.get('i18n.commitencoding'),
  }
}

/** The comment prefix in effect. Only Git knows whether it is new enough to honour `core.commentString`. */
function commentPrefix(cwd: string): string | undefined {
  return askGit(['stripspace', '--comment-lines'], { cwd, input: 'x' })?.slice(0, -2)
}

// git-gui calls the hooks itself, with files of its own, and then commits without Git's cleanup.

export function isGitGuiFile(path: string): boolean {
  return /^(?:PREPARE_COMMIT_MSG|GITGUI_EDITMSG)$/.test(basename(path))
}

/** git-gui's cleanup, as Git's settings. Before Git 2.48 it stored comment lines. */
export function asGitGuiCleans(settings: MessageSettings): MessageSettings {
  return { ...settings, verbose: false, mode: isGitAtLeast(2, 48) ? 'strip' : 'whitespace' }
}
