import { randomSource } from './generate-history.js'
import { gitCliff } from './git-cliff.js'
import { CLI, exec, NODE, row, scratchRepo } from './support.js'

const RELEASES = 60
const TYPES = ['fix', 'fix', 'fix', 'fix(api)', 'feat', 'docs', 'chore', 'feat!']

/** Builds a history with merges, pre-releases and reverts, and names each way in which git-cliff reads it otherwise. */
export function run() {
  const { next, pick } = randomSource(7)
  const cwd = scratchRepo({}, { installs: false })
  let time = 1_600_000_000
  const git = (...args) =>
    exec('git', args, { cwd, env: { GIT_COMMITTER_DATE: `${++time} +0000`, GIT_AUTHOR_DATE: `${time} +0000` } }).trim()
  const commit = (message = `${pick(TYPES)}: change ${time}`) => {
    git('commit', '-q', '--allow-empty', '-m', message)
    return git('rev-parse', 'HEAD')
  }
  const counts = new Map()
  const count = (kind) => counts.set(kind, (counts.get(kind) ?? 0) + 1)
  const reverted = new Set()

  commit('feat: start')
  git('tag', 'v1.0.0')
  const branches = []
  for (let release = 0; release < RELEASES; release++) {
    const hasRevert = next() < 0.2
    for (let left = 1 + Math.floor(next() * 3); left > 0; left--) commit()
    if (hasRevert) {
      const target = commit('feat: try this')
      reverted
        .add(target)
        .add(
          commit(
            next() < 0.5
              ? `Revert "feat: try this"\n\nThis reverts commit ${target}.`
              : `revert: try this\n\nRefs: ${target.slice(0, 9)}`,
          ),
        )
    }
    if (next() < 0.4) {
      git('checkout', '-q', '-b', `topic-${release}`)
      commit()
      git('checkout', '-q', 'main')
      branches.push(`topic-${release}`)
    }
    // A branch that waits is merged after a tag that is newer than its commits.
    if (next() < 0.7) for (const branch of branches.splice(0)) git('merge', '-q', '--no-ff', '--no-edit', branch)

    const { current, next: ours } = JSON.parse(exec(NODE, [CLI, 'bump', '--json'], { cwd }))
    const theirs = gitCliff(['--bumped-version'], { cwd }).trim().replace(/^v/, '')
    const cause = current.includes('-')
      ? 'after a pre-release'
      : !ours
        ? 'only types that ask for no version'
        : hasRevert
          ? 'a reverted commit'
          : undefined
    count(ours === theirs ? 'versions that agree' : `versions that differ: ${cause ?? 'UNEXPLAINED'}`)
    const tag = ours && (next() < 0.2 ? exec(NODE, [CLI, 'bump', '--pre', 'rc'], { cwd }).trim() : ours)
    if (tag) git('tag', `v${tag}`)
  }

  const ours = JSON.parse(exec(NODE, [CLI, 'changelog', '--all', '--json'], { cwd })).releases
  const ourPlaces = new Map(
    ours.flatMap(({ tag, sections }) =>
      sections.flatMap(({ entries }) =>
        entries.map((entry) => [
          entry.commit,
          `${tag} ${entry.type} ${entry.scope} ${entry.subject} ${entry.breaking}`,
        ]),
      ),
    ),
  )
  const theirs = JSON.parse(gitCliff(['--context'], { cwd }))
  const theirPlaces = new Map(
    theirs.flatMap(({ version, commits }) =>
      commits.map((entry) => [entry.id, `${version} ${entry.group} ${entry.scope} ${entry.message} ${entry.breaking}`]),
    ),
  )
  for (const id of new Set([...ourPlaces.keys(), ...theirPlaces.keys()])) {
    const firstTag = () =>
      git('-c', 'versionsort.suffix=-', 'tag', '--contains', id, '--sort=v:refname').split('\n')[0] || null
    if (ourPlaces.get(id) === theirPlaces.get(id)) count('entries that agree')
    else if (reverted.has(id) && !ourPlaces.has(id)) count('entries that differ: cancelled by a revert')
    else {
      count(
        `entries that differ: ${ourPlaces.get(id)?.startsWith(`${firstTag()} `) && !theirPlaces.get(id)?.startsWith(`${firstTag()} `) ? 'merged after a later tag' : 'UNEXPLAINED'}`,
      )
    }
  }
  for (const [kind, total] of [...counts].sort()) row(kind, total)
  if ([...counts.keys()].some((kind) => kind.includes('UNEXPLAINED'))) process.exitCode = 1
}
