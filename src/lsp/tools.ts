import { join } from 'node:path'
import { amendMessage } from '../authoring/amend-message.ts'
import { type Authoring, prepareAuthoring } from '../authoring/authoring.ts'
import type { Config } from '../config/settings.ts'
import { loadMessageSettings, type MessageSettings } from '../git/message-settings.ts'
import { pendingCommit } from '../git/pending-commit.ts'
import type { Repository } from '../git/repository.ts'
import { createSuggester, type Suggester } from '../suggest/suggester.ts'
import { once } from '../text/once.ts'
import { takeStamps } from './stamps.ts'

/** Longer than the prompt's wait, as an editor cannot add late entries to a list that it shows. */
const PATIENCE_MS = 400

/** What the request handlers need. It is valid for one config, branch and set of staged files. */
export interface Tools {
  authoring: Authoring
  suggest: Suggester
  settings: MessageSettings
  /** The config as it was loaded. */
  source: Config
  /** A message as commit-msg changes it, under `fix` and `ticket.append`, before it judges it. */
  amended(text: string): Promise<string>
  isStale(): boolean
}

export async function prepareTools(
  repository: Repository,
  config: Config,
  warn: (text: string) => void,
): Promise<Tools> {
  const { root, gitDir, commonDir } = repository
  // Git changes HEAD, the index and its config by renaming a lock file, which shows in the time of their folder.
  const stamps = takeStamps([gitDir, commonDir, join(gitDir, 'index'), join(gitDir, 'logs', 'HEAD')])
  const authoring = await prepareAuthoring(repository, config)
  const suggester = createSuggester({ config: authoring.config, repository, hints: authoring.hints, warn })
  const suggest: Suggester = (request) => suggester({ patienceMs: PATIENCE_MS, ...request })
  const commit = once(() => pendingCommit(repository, config))
  async function amended(text: string): Promise<string> {
    if (!config.fix && !config.ticket.append) return text
    const { linter } = authoring.composer
    return amendMessage(text, { config, linter, repository, commit: await commit(), isQuiet: true })
  }
  return {
    amended,
    source: config,
    authoring,
    suggest,
    settings: loadMessageSettings(root),
    isStale: stamps.haveChanged,
  }
}
