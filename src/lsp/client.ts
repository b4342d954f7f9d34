import type { InitializeParams } from 'vscode-languageserver'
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
