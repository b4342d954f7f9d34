/** Gives a repository a bare remote beside it, and pushes main there. */
export function withRemote(repo) {
  repo.git('init', '-q', '--bare', '../remote.git')
  repo.git('remote', 'add', 'origin', '../remote.git')
  repo.git('push', '-q', '-u', 'origin', 'main')
  return repo
}

/** A merge that has stopped at a conflict in `a`, and has staged the new file `b`. */
export function withConflict(repo) {
  repo.stage('a').history('fix: base').git('checkout', '-q', '-b', 'other')
  repo.stage('a').stage('b').history('fix: theirs').git('checkout', '-q', 'main')
  repo.stage('a').history('fix: ours').run('git', ['merge', 'other'])
  return repo
}
