import { realpathSync } from 'node:fs'
import paths, { isAbsolute, join, sep } from 'node:path'
import { gitConfig } from '../git/config.ts'
import { type Repository, requireRepository } from '../git/repository.ts'
import { readStageable } from '../git/stageable.ts'
import { decodePath, pathsOf, stageEntries, unstageEntries } from '../git/staging.ts'
import { isStaged, type StatusEntry } from '../git/status.ts'
import { log } from '../system/log.ts'
import { say, tell } from '../system/output.ts'
import { slashPath } from '../system/paths.ts'
import { EXIT } from '../text/errors.ts'
import { printableLine } from '../text/printable.ts'
import { plural, shellWord } from '../text/words.ts'
import { entryName, withRealFolder } from './entries.ts'
import { pathPattern, relativePattern } from './path-pattern.ts'

export interface StageOptions {
  interactive?: boolean
  dryRun?: boolean
}

/** Stages what `included` matches, or everything, but for `excluded`. Both sides of a rename go the same way. */
export async function stage(
  cwd: string,
  included: string[],
  excluded: string[],
  options: StageOptions = {},
): Promise<number> {
  const { interactive, dryRun: isDryRun = false } = options
  const folder = realpathSync(cwd)
  const repository = requireRepository(folder)
  const { root } = repository
  const ignoresCase = gitConfig('core.ignoreCase', root, 'bool') === 'true'
  const context = { prefix: slashPath(root, folder), separator: sep, ignoresCase }
  const compile = (written: string, anywhere: boolean) => {
    const pattern = isAbsolute(written) ? relativePattern(withRealFolder(written), folder, root, paths) : written
    const test = pathPattern(pattern, context, anywhere)
    const matches = (entry: StatusEntry) =>
      pathsOf(entry).some((path) => test(decodePath(path) + (entry.isSubmodule ? '/' : '')))
    return { written, matches }
  }
  const inclusions = included.map((pattern) => compile(pattern, false))
  const exclusions = excluded.map((pattern) => compile(pattern, true))
  const isIncluded = (entry: StatusEntry) => included.length === 0 || inclusions.some(({ matches }) => matches(entry))
  const isExcluded = (entry: StatusEntry) => exclusions.some(({ matches }) => matches(entry))
  const { changes, outside } = await readStageable(repository)
  for (const { written, matches } of [...inclusions, ...exclusions]) {
    if (![...changes, ...outside].some(matches)) log('git::staging', 'warn', `"${written}" matches no changed file.`)
  }
  const wanted = changes.filter(isIncluded)
  const added = wanted.filter((entry) => !isExcluded(entry))
  if (interactive) return stagePicked(repository, added, wanted.filter(isExcluded), isDryRun)
  const left = [...wanted, ...outside.filter((entry) => isIncluded(entry) && !isStaged(entry))].filter(isExcluded)
  log('git::staging', 'debug', `staging ${added.length}, excluding ${left.length}, dry_run=${isDryRun}`)

  add(root, added, isDryRun)
  if (isDryRun) for (const entry of left) say(`  excluded: ${entryName(entry)}`)
  else unstageEntries(root, left)
  const renamed = added.filter(({ from }) => from).length
  const [verb, rename] = isDryRun ? ['Would add', 'rename'] : ['Added', 'renamed']
  say(
    `${verb} ${plural(added.length, 'file')}, ${rename} ${renamed} while excluding ${plural(left.length, 'file')} for commit.`,
  )
  const refused = outside.filter((entry) => isIncluded(entry) && !isExcluded(entry))
  for (const { path } of refused) {
    const name = printableLine(slashPath(folder, join(root, decodePath(path))))
    tell(`${name} is outside the sparse checkout. Exclude it, or run: git add --sparse -- ${shellWord(name)}`)
  }
  if (added.length === 0) {
    const cause = changes.length + outside.length === 0 ? 'nothing has changed' : 'every change is left out'
    tell(`nothing ${isDryRun ? 'would be' : 'was'} staged, as ${cause}.`)
  }
  // `git add -A` too stages the rest, and fails only for a new file.
  return refused.some(({ staged }) => staged === '?') ? EXIT.failed : EXIT.ok
}

/** What is staged already is not offered, and stays staged unless it is excluded. */
async function stagePicked(
  repository: Repository,
  changes: StatusEntry[],
  excluded: StatusEntry[],
  isDryRun: boolean,
): Promise<number> {
  const { pickFiles } = await import('./pick-files.ts')
  const picked = await pickFiles(
    repository,
    'stage',
    changes.filter(({ unstaged }) => unstaged !== '.'),
    'unstaged',
  )
  add(repository.root, picked, isDryRun)
  say(
    picked.length === 0 ? 'Nothing to stage.' : `${isDryRun ? 'Would add' : 'Added'} ${plural(picked.length, 'file')}.`,
  )
  const unwanted = excluded.filter((entry) => isStaged(entry) && entry.staged !== 'U')
  if (unwanted.length > 0) {
    if (!isDryRun) unstageEntries(repository.root, unwanted)
    say(`${isDryRun ? 'Would unstage' : 'Unstaged'} ${plural(unwanted.length, 'excluded file')}.`)
  }
  return EXIT.ok
}

function add(root: string, added: StatusEntry[], isDryRun: boolean): void {
  for (const entry of added) {
    const { staged, unstaged } = entry
    if (staged === 'U')
      log('git::staging', 'warn', `${entryName(entry)} has a conflict, which staging marks as resolved. Check it.`)
    if (isDryRun) say(`  ${(unstaged === '.' ? staged : unstaged) === 'D' ? '-' : '+'} ${entryName(entry)}`)
  }
  if (!isDryRun) stageEntries(root, added)
}
