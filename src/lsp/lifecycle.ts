import {
  ErrorCodes,
  type InitializeParams,
  Message,
  type MessageStrategy,
  type RequestMessage,
  type ResponseMessage,
} from 'vscode-languageserver/node'
import type { InitializationOptions } from './commit-box.ts'

/** The client's capabilities and options, from its `initialize` request. */
export interface Client extends InitializationOptions {
  takesSnippets: boolean
  /** Set for a client that applies workspace edits but declares no code action literals. Any other gets literals. */
  takesFixesAsCommands: boolean
}

export function describeClient({ capabilities, initializationOptions }: Partial<InitializeParams>): Client {
  const { textDocument, workspace } = capabilities ?? {}
  return {
    takesSnippets: Boolean(textDocument?.completion?.completionItem?.snippetSupport),
    takesFixesAsCommands: Boolean(workspace?.applyEdit) && !textDocument?.codeAction?.codeActionLiteralSupport,
    isUntrusted: Boolean(initializationOptions?.isUntrusted),
    isOnlyWhereUsed: Boolean(initializationOptions?.isOnlyWhereUsed),
  }
}

/** An out-of-order request is rewritten to this method, whose handler returns its parameters as the error. */
export const REFUSED = 'cc-hooks/refused'

/**
 * Holds a client to the protocol's order, which the library leaves to the server: `initialize` comes first and once,
 * and only `exit` follows `shutdown`. A request out of turn gets an error, and a notification is dropped.
 */
export function inProtocolOrder(): MessageStrategy {
  let state: 'new' | 'running' | 'shut down' = 'new'

  function objectionTo(method: string): ResponseMessage['error'] {
    if (state === 'shut down') return { code: ErrorCodes.InvalidRequest, message: 'The server has been shut down.' }
    if (method === 'initialize') {
      return state === 'new' ? undefined : { code: ErrorCodes.InvalidRequest, message: 'The server is initialized.' }
    }
    return state === 'new' ? { code: ErrorCodes.ServerNotInitialized, message: 'Send "initialize" first.' } : undefined
  }

  return {
    handleMessage(message, next) {
      if (Message.isNotification(message)) {
        return state === 'running' || message.method === 'exit' ? next(message) : undefined
      }
      if (!Message.isRequest(message)) return next(message)
      const error = objectionTo(message.method)
      if (error) return next({ ...message, method: REFUSED, params: error } as RequestMessage)
      if (message.method === 'initialize') state = 'running'
      if (message.method === 'shutdown') state = 'shut down'
      return next(message)
    },
  }
}
