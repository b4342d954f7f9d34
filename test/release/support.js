import { newRepo } from '../support/repo.js'

/** A history from messages and `@tag` steps. */
export function build(steps, repo = newRepo()) {
  for (const step of steps) {
    step.startsWith('@') ? repo.git('tag', '-a', '-m', 'tag', step.slice(1)) : repo.history(step)
  }
  return repo
}

export const plain = (text) => text.replace(/ \([\da-f]{7}\)/g, '').replace(/ - \d{4}-\d\d-\d\d/g, '')
export const subjects = (repo, ...args) =>
  JSON.parse(repo.cli(['changelog', '--json', ...args]).stdout).releases.map(({ version, sections }) => [
    version,
    ...sections.flatMap(({ entries }) => entries.map(({ subject }) => subject)),
  ])
