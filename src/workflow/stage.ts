import { realpathSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path'
import { requireRepository } from '../git/repository.ts'
import { git } from '../git/run.ts'
import { isStaged, readStatus, type StatusEntry } from '../git/status.ts'
import { withTrialIndex } from '../git/trial-index.ts'
import { isFolder } from '../system/files.ts'
import { log } from '../system/log.ts'
import { say } from '../system/output.ts'
import { slashPath } from '../system/slash-path.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { printableLine } from '../text/printable.ts'
import { plural } from '../text/words.ts'
import { pathPattern } from './path-pattern.ts'

const readable = (bytes: string) => Buffer.from(bytes, 'latin1').toString()
const pathsOf = ({ path, from }: StatusEntry) => (from ? [from, path] : [path])

/** Stages what `included` matches, or everything, but for `excluded`. Both sides of a rename go the same way. */
export async function stage(cwd: string, included: string[], excluded: string[], isDryRun = false): Promise<number> {
  const folder = realpathSync(cwd)
  const repository = requireRepository(folder)
  const { root } = repository
  const prefix = slashPath(root, folder)
  const matcher = (patterns: string[], anywhere: boolean) => {
    const tests = patterns.map((pattern) => pathPattern(relativePattern(pattern, folder, root), prefix, anywhere))
    return (entry: StatusEntry) => pathsOf(entry).some((path) => tests.some((test) => test(readable(path))))
  }
  const [isIncluded, isExcluded] = [matcher(included, false), matcher(excluded, true)]
  const announced = await withTrialIndex(repository, () => {
    // With new files merely announced, Git sees renames and yet stores nothing of what will be excluded.
    git(['add', '--intent-to-add', '--ignore-removal', '--', '.'], { cwd: root })
    return readStatus(root, 'no', 'latin1')
  })
  const status = withConflicts(announced, root)
  const wanted = status.filter((entry) => included.length === 0 || isIncluded(entry))
  const left = wanted.filter(isExcluded)
  const added = wanted.filter((entry) => !isExcluded(entry))
  log('git::staging', 'debug', `staging ${added.length}, excluding ${left.length}, dry_run=${isDryRun}`)

  for (const { path } of added.filter(({ staged }) => staged === 'U')) {
    log('git::staging', 'warn', `${readable(path)} has a conflict, which staging marks as resolved. Check it.`)
  }

  if (isDryRun) {
    const name = (entry: StatusEntry) => printableLine(pathsOf(entry).map(readable).join(' -> '))
    for (const entry of added) {
      say(`  ${(entry.unstaged === '.' ? entry.staged : entry.unstaged) === 'D' ? '-' : '+'} ${name(entry)}`)
    }
    for (const entry of left) say(`  excluded: ${name(entry)}`)
  } else {
    const feed = (args: string[], lines: string[]) =>
      git(['update-index', '-z', ...args], {
        cwd: root,
        input: Buffer.from(lines.map((line) => `${line}\0`).join(''), 'latin1'),
      })
    const changed = added.filter(({ unstaged }) => unstaged !== '.')
    const gone = changed.flatMap(({ unstaged, path, from }) =>
      unstaged === 'D' ? path : unstaged === 'R' && from ? from : [],
    )
    feed(
      ['--add', '--remove', '--replace', '--stdin'],
      [...gone, ...changed.filter(({ unstaged }) => unstaged !== 'D').map(({ path }) => path)],
    )
    feed(['--index-info'], left.filter((entry) => isStaged(entry) && entry.staged !== 'U').flatMap(asInHead))
  }
  const renamed = added.filter(({ from }) => from).length
  const [add, rename] = isDryRun ? ['Would add', 'rename'] : ['Added', 'renamed']
  say(
    `${add} ${plural(added.length, 'file')}, ${rename} ${renamed} while excluding ${plural(left.length, 'file')} for commit.`,
  )
  return EXIT.ok
}

/** Announcing files resolves conflicts in the trial index, so those are taken from the real one. */
function withConflicts(entries: StatusEntry[], root: string): StatusEntry[] {
  if (!git(['ls-files', '--unmerged'], { cwd: root })) return entries
  const conflicts = readStatus(root, 'no', 'latin1').filter(({ staged }) => staged === 'U')
  const paths = new Set(conflicts.map(({ path }) => path))
  const others = entries.filter(({ path }) => !paths.has(path))
  return [
    ...conflicts,
    ...others.map((entry) => (paths.has(entry.from ?? '') ? { ...entry, from: undefined, staged: '.' } : entry)),
  ]
}

/** An absolute path, as a shell completes it, is made relative to the current folder. */
function relativePattern(pattern: string, folder: string, root: string): string {
  if (!isAbsolute(pattern)) return pattern
  const real = isFolder(dirname(pattern)) ? join(realpathSync(dirname(pattern)), basename(pattern)) : pattern
  if (relative(root, real).split(sep)[0] === '..') {
    throw new UserError(`"${pattern}" is outside the worktree. Write it without the first "/". Nothing was staged.`)
  }
  return `./${slashPath(folder, real)}`
}

/** Lines for `--index-info` that unstage an entry by giving it HEAD's content. Mode 0 removes a path. */
function asInHead({ path, from, inHead }: StatusEntry): string[] {
  return from ? [`${inHead.replace(/\w/g, '0')}\t${path}`, `${inHead}\t${from}`] : [`${inHead}\t${path}`]
}
