import { type Connection, MessageType, ShowMessageNotification } from 'vscode-languageserver/node'
import type { Repository } from '../git/repository.ts'
import type { Client } from './client.ts'
import { openProject, type Project } from './project.ts'
import { prepareTools, type Tools } from './tools.ts'

/** What is known of one open document's repository. A box stays open for days, so each part is renewed as it goes stale. */
export interface DocumentSession {
  /** Whether the document gets any help. This never shows a message. */
  isServed(): Promise<boolean>
  /** Nothing if the document is not served or its config is broken. */
  tools(): Promise<Tools | undefined>
  /** Whether anything has been renewed, or is due to be, since this was last asked. */
  takeNews(): Promise<boolean>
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
  let hasNews = false

  // Renewals are chained, so that requests which arrive together share one.
  function currentProject(): Promise<Project> {
    project = project.then((known) => {
      if (!known.isStale()) return known
      // A config that breaks again after it worked is news again.
      if (known.config) notices.forgetErrors()
      hasNews = true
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
    // `install` has named what is not honoured. Every window has a box, and would name it again.
    if (!isBox || !known.isAsInstalled) for (const warning of config.warnings) notices.warn(warning)
    hasNews ||= last !== undefined
    return prepareTools(repository, config, notices.warn)
  }

  return {
    isServed: async () => serves(await currentProject()),
    tools() {
      tools = tools.then(renewTools, () => renewTools(undefined))
      return tools
    },
    async takeNews() {
      await currentProject()
      const isDue = (await tools.catch(() => undefined))?.isStale() ?? false
      const hadNews = hasNews
      hasNews = false
      return hadNews || isDue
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
