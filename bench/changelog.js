import { generatedHistory } from './generate-history.js'
import { gitCliff } from './git-cliff.js'
import { CLI, compare, exec, NODE } from './support.js'

/** One round only, as git-cliff takes over a minute. */
export async function run() {
  const options = { cwd: generatedHistory(100_000), stdio: ['ignore', 'ignore', 'pipe'] }
  await compare(
    {
      'git-cliff, 100,000 commits': () => gitCliff([], options),
      'changelog --all': () => exec(NODE, [CLI, 'changelog', '--all'], options),
    },
    1,
  )
}
