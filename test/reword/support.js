import { newRepo } from '../support/repo.js'

/** A clone with `main` pushed to `origin`, on a new branch `topic`. */
export function topicRepo(options) {
  const repo = newRepo(options).history('old junk', 'chore: base')
  repo.git('init', '-q', '--bare', '../remote.git')
  repo.git('remote', 'add', 'origin', '../remote.git')
  repo.git('push', '-q', '-u', 'origin', 'main')
  repo.git('checkout', '-q', '-b', 'topic')
  return repo
}

export const idOf = (repo, revision = 'HEAD') => repo.git('rev-parse', revision)

/** Oldest first. */
export const subjects = (repo, range = 'main..') =>
  repo.git('log', '--reverse', '--topo-order', '--format=%s', range).split('\n')

/** Stores a commit on top of HEAD exactly as it is given, one byte a character. */
export function rawCommit(repo, { author = 'Ann <ann@example.com>', headers = '', message }) {
  const text = `tree ${idOf(repo, 'HEAD^{tree}')}\nparent ${idOf(repo)}\nauthor ${author} 1500000000 +0530\ncommitter Bo <bo@example.com> 1500000001 -0700\n${headers}\n${message}`
  const id = repo.run('git', ['hash-object', '-w', '-t', 'commit', '--stdin'], { input: Buffer.from(text, 'latin1') })
  repo.git('update-ref', 'HEAD', id.stdout.trim())
  return repo
}

export const fix = (repo, ...args) => repo.cli(['reword', '--fix', ...args])

/** The seeds of a seeded test. TEST_RUNS raises their number. */
export const seeds = (count) => Array.from({ length: Number(process.env.TEST_RUNS ?? count) }, (_, index) => index + 1)

/** A repeatable source of whole numbers below `count`. */
export function seeded(seed) {
  let state = Math.imul(seed, 0x9e3779b1)
  return (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return Math.floor((state / 2 ** 32) * count)
  }
}
