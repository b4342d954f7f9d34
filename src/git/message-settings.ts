import { commentPrefix } from './queries.ts'
import { askGit } from './run.ts'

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
