import { expect } from 'vitest'

export const times = (count, commits) => Array.from({ length: count }, () => commits).flat()

/** Adds commits of `[header, path]` to the branch that is checked out, in one process. Their ids are the same in each run. */
export function withCommits(repo, commits, name = 'Dev') {
  const branch = repo.git('symbolic-ref', 'HEAD')
  const parent = repo.run('git', ['rev-parse', '-q', '--verify', 'HEAD']).stdout
  const data = (text) => `data ${Buffer.byteLength(text)}\n${text}\n`
  const stream = commits.map(([header, path], index) => {
    const from = index === 0 && parent ? `from ${parent}` : ''
    const committer = `committer ${name} <dev@example.com> 1700000000 +0000`
    return `commit ${branch}\n${committer}\n${data(header)}${from}M 644 inline ${path}\n${data(parent + index)}`
  })
  expect(repo.run('git', ['fast-import', '--quiet'], { input: stream.join('') }).output).toBe('')
  repo.git('reset', '-q', '--hard')
  return repo
}
