import { Writable } from 'node:stream'
import {
  CompletionTriggerKind,
  type Connection,
  createConnection,
  ResponseError,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node'
import { findRepository } from '../git/repository.ts'
import { VERSION } from '../system/package.ts'
import { BOX_CAPABILITY, STARTERS } from './commit-box.ts'
import { completions } from './completion/completion.ts'
import { APPLY_FIX, asCommands, formatting, quickFixes } from './fixes.ts'
import { hover } from './hover.ts'
import { type Client, describeClient, inProtocolOrder, REFUSED } from './lifecycle.ts'
import { type OpenMessages, trackMessages } from './open-messages.ts'
import { workspaceRepositories } from './repository-of.ts'
import { starters } from './starters.ts'

/** Serves on stdio until the client ends it. */
export function serve(): Promise<number> {
  // Git starts its editor at the top of the worktree.
  const starting = findRepository(process.cwd()) ?? []
  forgetStartingRepository()
  const connection = createConnection(process.stdin, takeStdout(), { messageStrategy: inProtocolOrder() })
  connection.onRequest(REFUSED, ({ code, message }) => new ResponseError(code, message))
  connection.onInitialize((params) => {
    const client = describeClient(params)
    if (client.isUntrusted) disarmGit()
    route(connection, client, trackMessages(connection, client, [starting, workspaceRepositories(params)].flat()))
    return { serverInfo: { name: 'cc-hooks', version: VERSION }, capabilities: capabilitiesFor(client) }
  })
  connection.listen()
  return new Promise(() => {})
}

function capabilitiesFor({ takesFixesAsCommands }: Client): ServerCapabilities {
  return {
    textDocumentSync: TextDocumentSyncKind.Incremental,
    completionProvider: { triggerCharacters: ['(', ':', ','] },
    hoverProvider: true,
    codeActionProvider: takesFixesAsCommands || { codeActionKinds: ['quickfix'] },
    ...(takesFixesAsCommands && { executeCommandProvider: { commands: [APPLY_FIX] } }),
    documentFormattingProvider: true,
    experimental: { [BOX_CAPABILITY]: true },
  }
}

function route(
  connection: Connection,
  { takesSnippets, takesFixesAsCommands }: Client,
  { answer, close }: OpenMessages,
): void {
  connection.onCompletion((request) => {
    const isTriggered = request.context?.triggerKind === CompletionTriggerKind.TriggerCharacter
    return answer(request, (document, tools) =>
      completions(document, tools, request.position, { takesSnippets, isTriggered }),
    )
  })
  connection.onHover((request) =>
    answer(request, (document, { authoring }) => hover(document, authoring.composer, request.position)),
  )
  connection.onCodeAction((request) =>
    answer(request, async (document, tools) => {
      const fixes = await quickFixes(document, tools, request.range, request.context?.only)
      return takesFixesAsCommands ? asCommands(fixes) : fixes
    }),
  )
  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command === APPLY_FIX && edit) await connection.workspace.applyEdit({ edit })
  })
  connection.onDocumentFormatting((request) => answer(request, formatting))
  connection.onRequest(STARTERS, (request) => answer(request, starters))
  connection.onShutdown(close)
}

/** Keeps stdout for the protocol. Whatever a config prints goes to stderr. */
function takeStdout(): Writable {
  const write = process.stdout.write.bind(process.stdout)
  process.stdout.write = process.stderr.write.bind(process.stderr)
  return new Writable({ write: (chunk, _encoding, done) => write(chunk, done) })
}

/** Git sets these for the editor that it starts, and they would misdirect Git for a file of another repository. */
function forgetStartingRepository(): void {
  for (const name of ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_INDEX_FILE']) delete process.env[name]
}

/**
 * A downloaded folder can bring its own `.git/config`. Even a Git that only reads starts programs that are named there:
 * the file system monitor, and the transport by which a partial clone fetches what it lacks.
 */
function disarmGit(): void {
  process.env.GIT_CONFIG_PARAMETERS = `${process.env.GIT_CONFIG_PARAMETERS ?? ''} 'core.fsmonitor='`.trim()
  process.env.GIT_ALLOW_PROTOCOL = 'none'
  // Windows would take a git.exe in the repository before the one on PATH.
  process.env.NoDefaultCurrentDirectoryInExePath = '1'
}
