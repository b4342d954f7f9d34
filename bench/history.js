import { generatedHistory } from './generate-history.js'
import { CLI, compare, exec, NODE, peakMemory, row } from './support.js'

const lint = (...flags) => [NODE, [CLI, 'lint', '--to', 'HEAD', ...flags]]
const silent = { stdio: ['ignore', 'ignore', 'pipe'] }

/** `lint` over a whole history, some of which it rejects. */
export async function run() {
  const options = (count) => ({ cwd: generatedHistory(count), expect: 1, ...silent })
  const large = options(100_000)
  await compare(
    {
      'git log, 100,000 commits': () => exec('git', ['log'], { ...large, expect: 0 }),
      'lint, recommended': () => exec(...lint(), large),
      'lint, config-conventional': () => exec(...lint('--default-config'), large),
      'lint, config-conventional, as JSON': () => exec(...lint('--default-config', '--format', 'json'), large),
    },
    5,
  )
  for (const count of [10_000, 100_000, 300_000]) {
    row(
      `peak memory, ${count.toLocaleString('en')} commits, text and JSON`,
      peakMemory(...lint(), options(count)),
      peakMemory(...lint('--format', 'json'), options(count)),
    )
  }
}
