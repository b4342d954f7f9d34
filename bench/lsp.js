import { join } from 'node:path'
import { startLanguageServer } from '../test/support/language-client.js'
import { generatedHistory } from './generate-history.js'
import { CLI, ENV, percentile, row } from './support.js'

const TEXT = 'feat(api): add paging to the list of users.\n\nLong lists timed out.\n\nRefs: #12'
const COMMENTS = `\n\n${'#\tmodified:   src/some/file.ts\n'.repeat(40)}`
const WARM_UP_ROUNDS = 2

/** Round trips through a real client, as a message is typed key by key. */
export async function run() {
  const cwd = generatedHistory(100_000)
  const server = await startLanguageServer(CLI, { cwd, env: ENV })
  const document = server.open(join(cwd, '.git/COMMIT_EDITMSG'))
  const times = { diagnostics: [], completion: [] }
  for (let round = 0; round < 12; round++) {
    for (let length = 0; length <= TEXT.length; length++) {
      const lines = TEXT.slice(0, length).split('\n')
      const start = performance.now()
      await document.write(TEXT.slice(0, length) + COMMENTS)
      const middle = performance.now()
      if (
        !(await document.ask('completion', { position: { line: lines.length - 1, character: lines.at(-1).length } }))
      ) {
        throw new Error(server.messages.join())
      }
      if (round < WARM_UP_ROUNDS) continue
      times.diagnostics.push(middle - start)
      times.completion.push(performance.now() - middle)
    }
  }
  await server.stop()
  row('', 'median', '95th')
  for (const [name, values] of Object.entries(times)) {
    row(name, ...[0.5, 0.95].map((share) => `${percentile(values, share).toFixed(1)} ms`))
  }
}
