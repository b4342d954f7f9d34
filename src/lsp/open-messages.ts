import { type Connection, TextDocuments } from 'vscode-languageserver/node'
import { TextDocument } from 'vscode-languageserver-textdocument'
import type { Repository } from '../git/repository.ts'
import { reasonOf } from '../text/errors.ts'
import { BOX_LANGUAGE, BOX_STATUS, type BoxStatus } from './commit-box.ts'
import { diagnostics } from './diagnostics.ts'
import type { Client } from './lifecycle.ts'
import { holdsMessage, type MessageDocument, readDocument } from './message-document.ts'
import { repositoryOfDocument } from './repository-of.ts'
import { createNotices, type DocumentSession, openDocumentSession } from './session.ts'
import type { Tools } from './tools.ts'

const POLL_MS = 500

type Answer<Result> = (document: MessageDocument, tools: Tools) => Result | Promise<Result>

/** The messages that are open in the editor. Their diagnostics follow the text, the config and the repository. */
export interface OpenMessages {
  /** Null for a document that gets no help. A failure is shown to the user, and gives null too. */
  answer<Result>(request: { textDocument: { uri: string } }, answer: Answer<Result>): Promise<Result | null>
  close(): void
}

export function trackMessages(connection: Connection, client: Client, known: readonly Repository[]): OpenMessages {
  const documents = new TextDocuments(TextDocument)
  const sessions = new Map<string, DocumentSession>()
  const servedBoxes = new Map<string, boolean>()
  let isClosed = false
  const notices = createNotices(connection, () => isClosed)
  const showFailure = (error: unknown) => notices.error(reasonOf(error))

  async function open(source: TextDocument): Promise<void> {
    const repository = holdsMessage(source) && repositoryOfDocument(source, known, notices.warn)
    const isBox = source.languageId === BOX_LANGUAGE
    if (repository) sessions.set(source.uri, openDocumentSession(repository, client, notices, isBox))
  }

  async function answer<Result>(uri: string, compute: Answer<Result>): Promise<Result | null> {
    try {
      const tools = await sessions.get(uri)?.tools()
      const source = documents.get(uri)
      return tools && source ? await compute(readDocument(source, tools.settings), tools) : null
    } catch (error) {
      showFailure(error)
      return null
    }
  }

  async function publish(uri: string): Promise<void> {
    const source = documents.get(uri)
    const session = sessions.get(uri)
    if (!source || !session) return
    const { version } = source
    const isBox = source.languageId === BOX_LANGUAGE
    if (isBox) announce({ uri, isServed: await session.isServed() })
    // The commit box is always open in VS Code, so report nothing, not even a broken config, while it is empty.
    const found = isBox && !source.getText() ? [] : await answer(uri, diagnostics)
    if (!isClosed && documents.get(uri)?.version === version)
      connection.sendDiagnostics({ uri, version, diagnostics: found ?? [] })
  }

  function announce(status: BoxStatus): void {
    if (isClosed || servedBoxes.get(status.uri) === status.isServed) return
    servedBoxes.set(status.uri, status.isServed)
    connection.sendNotification(BOX_STATUS, status)
  }

  documents.onDidOpen(({ document }) => open(document).catch(showFailure))
  documents.onDidChangeContent(({ document }) => publish(document.uri).catch(showFailure))
  documents.onDidClose(({ document: { uri } }) => {
    servedBoxes.delete(uri)
    if (sessions.delete(uri)) connection.sendDiagnostics({ uri, diagnostics: [] })
  })
  documents.listen(connection)
  const poll = setInterval(() => {
    for (const [uri, session] of sessions) {
      session
        .takeChanged()
        .then((hasChanged) => (hasChanged ? publish(uri) : undefined))
        .catch(showFailure)
    }
  }, POLL_MS).unref()

  return {
    answer: ({ textDocument }, compute) => answer(textDocument.uri, compute),
    close() {
      isClosed = true
      clearInterval(poll)
    },
  }
}
