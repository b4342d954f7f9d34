import { spawnSync } from 'node:child_process'
import { basename, join, relative } from 'node:path'
import { ENV, exec, row, SCRATCH } from './support.js'

// What the team did is read here with none of the product's code, so that the two cannot share a mistake.
const NOTES = /(?:^|\/)(?:change-?log|changes|history|news|release[-_]?notes)[^/.]*(?:\.mdx?|\.rst|\.txt)?$/i

/**
 * Checks out the parent of each real release commit, asks which files `bump --write` would change for that version,
 * and compares them with the files in which the team wrote it. Changelogs are left out on both sides.
 */
export function compareFiles({ engine, cwd: source, config }, releases) {
  const cwd = join(SCRATCH, 'checkout')
  exec('git', ['clone', '-q', '--shared', '--no-checkout', source, cwd])
  const git = (...args) => exec('git', args, { cwd })
  const counts = new Map()
  const count = (name) => counts.set(name, (counts.get(name) ?? 0) + 1)

  for (const { released, tags, path } of releases) {
    const real = releaseCommit(cwd, released, tags[0])
    if (!real) {
      count('no commit wrote the version, so not compared')
      continue
    }
    // A mirror may lack its largest files. Git then checks out the others, and exits with 1.
    spawnSync('git', ['checkout', '-qf', '--detach', `${real.id}^`], { cwd, env: ENV })
    if (git('rev-parse', 'HEAD') !== git('rev-parse', `${real.id}^`)) throw new Error(`cannot check out ${real.id}^`)
    const whole = { cwd, root: cwd, top: cwd, config, head: `${real.id}^`, reachableTags: tags }
    const packages = engine.findPackages(cwd)
    whole.packages = () => packages
    const project = engine.projectIn(whole, { path, tagPrefix: released.prefix || undefined, rivalTags: [] })
    const { files, notices } = planned(
      engine,
      { ...project, tags, repositoryName: () => repositoryName(source) },
      released,
    )
    const ours = files.filter(({ isChanged }) => isChanged).map((file) => ({ ...file, name: relative(cwd, file.path) }))
    const names = ours.map(({ name }) => name)
    const missed = real.files.filter((name) => !names.includes(name))
    const extra = names.filter((name) => !real.files.includes(name))
    const hasOtherLines = ({ name, content }) => {
      const theirs = new Set(
        [real.id, `${real.id}^`].flatMap((commit) => git('show', `${commit}:${name}`).split(/\r?\n/)),
      )
      return `${content}`.split(/\r?\n/).some((line) => !theirs.has(line))
    }
    const differing = ours.filter((file) => !extra.includes(file.name) && hasOtherLines(file)).map(({ name }) => name)
    count('releases compared')
    if (missed.length + extra.length === 0) count('the same files')
    if (missed.length + extra.length + differing.length === 0) count("the same files, and each line is the team's")
    if (extra.length > 0) count('a file that the team did not change')
    if (missed.length > 0) count('a file missed')
    if (missed.some((name) => !notices.join().includes(name))) count('a file missed, and not named')
    for (const [what, list] of Object.entries({ missed, extra, 'other lines in': differing })) {
      if (list.length > 0)
        console.log(
          `${released.name} (${real.id.slice(0, 7)}): ${what} ${list.slice(0, 6).join(', ')}${list.length > 6 ? ', …' : ''}`,
        )
    }
  }
  console.log()
  for (const [name, total] of counts) row(name, total)
}

/** The latest commit since the tag before that put the version in place of another, with the files where it did. */
function releaseCommit(cwd, released, previous) {
  const git = (...args) => exec('git', args, { cwd })
  const core = released.text.match(/^[\d.]+\d/)[0].replaceAll('.', '\\.')
  const version = new RegExp(`^\\+.*(?<![\\d.])${core}(?!\\.?\\d)`, 'm')
  const range = `${previous.commit}..${released.commit}`
  // The search ends early where a mirror lacks a large file.
  const search = ['log', '--format=%H', '--max-count=10', `-G${core}`, range]
  const candidates = spawnSync('git', search, { cwd, env: ENV, encoding: 'utf8' }).stdout.split('\n').filter(Boolean)
  for (const id of new Set([released.commit, ...candidates])) {
    const patches = git('-c', 'core.quotePath=false', 'diff', '-U0', '--diff-filter=M', `${id}^`, id).split(
      /^diff --git /m,
    )
    const files = patches.flatMap((patch) => {
      const name = /^\+\+\+ b\/(.*?)\t?$/m.exec(patch)?.[1]
      const replaces = patch
        .split(/^@@/m)
        .slice(1)
        .some((hunk) => /^-.*\d\.\d+\.\d/m.test(hunk) && version.test(hunk))
      return replaces && !NOTES.test(name) ? name : []
    })
    if (files.length > 0) return { id, files }
  }
}

function planned(engine, project, released) {
  try {
    process.chdir(project.root)
    return engine.findVersionFiles(project, released)
  } catch (error) {
    if (error.name !== 'UserError') throw error
    console.log(`${released.name}: refused: ${error.message}`)
    return { files: [], notices: [] }
  }
}

/** A clone's folder usually has the repository's name. */
function repositoryName(source) {
  return basename(source, '.git')
}
