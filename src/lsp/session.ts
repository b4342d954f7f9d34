import { type Connection, MessageType, ShowMessageNotification } from 'vscode-languageserver/node'
import type { Repository } from '../git/repository.ts'
import type { Client } from './lifecycle.ts'
import { openProject, type Project } from './project.ts'
import { prepareTools, type Tools } from './tools.ts'

/** The config and tools for one open document. A commit box stays open for days, so each is reloaded when stale. */
export interface DocumentSession {
  /** Whether the document gets any help. This never shows a message. */
  isServed(): Promise<boolean>
  /** Nothing if the document is not served or its config is broken. */
  tools(): Promise<Tools | undefined>
  /** Whether the config or the tools were reloaded, or are stale, since the last call. */
  takeChanged(): Promise<boolean>
}

export function openDocumentSession(
  repository: Repository,
  client: Client,
  notices: Notices,
  isBox: boolean,
): DocumentSession {
  const load = () => openProject(repository, client.isUntrusted)
  let project = load()
  let tools: Promise<Tools | undefined> = Promise.resolve(undefined)
  let hasChanged = false

  // Reloads are chained, so that concurrent requests share one.
  function currentProject(): Promise<Project> {
    project = project.then((known) => {
      if (!known.isStale()) return known
      // If a config that worked breaks again, its error is shown again.
      if (known.config) notices.forgetErrors()
      hasChanged = true
      return load()
    }, load)
    return project
  }

  const serves = (known: Project) => !(isBox || client.isOnlyWhereUsed) || known.isInUse()

  async function renewTools(last: Tools | undefined): Promise<Tools | undefined> {
    const known = await currentProject()
    const { config, error } = known
    if (!serves(known)) return undefined
    if (error) notices.error(error)
    if (!config) return undefined
    if (last?.source === config && !last.isStale()) return last
    // `install` has printed these warnings. A commit box would repeat them in every VS Code window.
    if (!isBox || !known.isAsInstalled) for (const warning of config.warnings) notices.warn(warning)
    hasChanged ||= last !== undefined
    return prepareTools(repository, config, notices.warn)
  }

  return {
    isServed: async () => serves(await currentProject()),
    tools() {
      tools = tools.then(renewTools, () => renewTools(undefined))
      return tools
    },
    async takeChanged() {
      await currentProject()
      const isDue = (await tools.catch(() => undefined))?.isStale() ?? false
      const hadChanged = hasChanged
      hasChanged = false
      return hadChanged || isDue
    },
  }
}

/** Messages in the editor's window. Each is shown once, however often its cause is met. */
export interface Notices {
  error(text: string): void
  warn(text: string): void
  /** Lets the errors be shown again. */
  forgetErrors(): void
}

export function createNotices(connection: Connection, isOver: () => boolean): Notices {
  const shown = new Map<string, MessageType>()
  const show = (type: MessageType) => (text: string) => {
    if (shown.has(text) || isOver()) return
    shown.set(text, type)
    connection.sendNotification(ShowMessageNotification.type, { type, message: `cc-hooks: ${text}` })
  }
  function forgetErrors(): void {
    for (const [text, type] of shown) if (type === MessageType.Error) shown.delete(text)
  }
  return { error: show(MessageType.Error), warn: show(MessageType.Warning), forgetErrors }
}
