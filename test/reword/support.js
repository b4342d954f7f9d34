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
