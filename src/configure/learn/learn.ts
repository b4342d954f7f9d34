import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { findConfigFile } from '../../config/find/config-file.ts'
import { COMMITLINT_PLACES, foldersUpTo, OWN_PLACES } from '../../config/find/places.ts'
import { projectDir } from '../../config/load.ts'
import { openSession } from '../../config/session.ts'
import { resolveRevision, shallowCommits } from '../../git/range.ts'
import { findRepository, requireRepository } from '../../git/repository.ts'
import { applyChanges } from '../../system/changes.ts'
import { isFile, writeAtomically } from '../../system/files.ts'
import { say, tell } from '../../system/output.ts'
import { EXIT, UserError } from '../../text/errors.ts'
import { learnFrom } from './history.ts'
import { recentCommits } from './recent-commits.ts'
import { learnNotable, learnTagPrefix } from './release.ts'
import { toYaml } from './to-yaml.ts'

const COMMITS = 1000

export interface LearnOptions {
  revision: string
  write: boolean
  /** Where to write, in place of `.cc-hooksrc.yaml`. */
  file?: string
  dryRun: boolean
}

export async function learnConfig({ revision, write, file, dryRun }: LearnOptions): Promise<void> {
  const cwd = process.cwd()
  const isShallow = shallowCommits(cwd).length > 0
  const tip = resolveRevision(revision, cwd, isShallow)
  const target = write ? await freeTarget(file, cwd) : undefined
  const commits = await recentCommits(cwd, COMMITS, tip)
  if (isShallow && commits.length < COMMITS) {
    tell('this is a shallow clone, so there is less to learn from. Fetch the rest with: git fetch --unshallow --tags')
  }
  const learned = await learnFrom(commits)
  const repository = findRepository(cwd)
  learned.settings.push(...learnTagPrefix(cwd, tip), ...(repository ? learnNotable(projectDir(repository)) : []))
  const text = toYaml(learned)
  say(text.trimEnd())
  if (target) {
    applyChanges([{ description: `write ${target}`, apply: () => writeAtomically(target, text) }], dryRun, true)
  }
}

/** A second config of ours would hide the first, or be hidden by it, so one under any name counts as existing. */
async function freeTarget(given: string | undefined, cwd: string): Promise<string> {
  if (given && !/\.ya?ml$/.test(given)) throw new UserError(`the config is YAML, so ${given} must end in .yaml.`)
  const repository = requireRepository(cwd)
  const folders = foldersUpTo(projectDir(repository), repository.root)
  const target = given ? resolve(given) : join(projectDir(repository), '.cc-hooksrc.yaml')
  const find = (tool: string, places: string[]) => findConfigFile(tool, places, folders, openSession())
  const existing = existsSync(target) ? target : !given && (await find('cc-hooks', OWN_PLACES))
  if (existing) {
    const remedy = 'Run "cc-hooks config learn" without --write, and copy the lines that you want.'
    throw new UserError(`${existing} exists already, and is left as it is. ${remedy}`, EXIT.failed)
  }
  const other =
    (await find('commitlint', COMMITLINT_PLACES)) ?? folders.map((at) => join(at, '.rona.toml')).find(isFile)
  if (other) tell(`${other} still applies, beneath the learned config. Delete it to use the learned one alone.`)
  return target
}
