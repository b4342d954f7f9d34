import { spawnSync } from 'node:child_process'
import { readFileSync, rmSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { editTextOrThrow } from '../../config/edit/edit.ts'
import { resolveModule } from '../../config/find/package.ts'
import { unsetLocalConfig } from '../../git/config.ts'
import type { Change } from '../../system/changes.ts'
import { isFile, namesIn, readIfPresent, writeAtomically } from '../../system/files.ts'
import { slashPath } from '../../system/paths.ts'
import { EXIT, UserError } from '../../text/errors.ts'
import { shellWord } from '../../text/words.ts'
import { displayPath, fileChange, isExecutable } from '../file-change.ts'
import { CHAINED_SUFFIX, isOursAlone } from '../hook-block.ts'
import { dependsOn, prepareWith, runsInstall, scriptsOf } from '../manifest.ts'
import { readRecord, updateRecord } from '../record.ts'
import type { HookSetup } from '../setup.ts'

/** husky's stubs are untracked, so a fresh clone or a new worktree has none and silently runs no hook. */
export function isHuskyActive({ huskyDir, gitHooksDir }: HookSetup): boolean {
  return huskyDir === gitHooksDir || (huskyDir === dirname(gitHooksDir) && isFile(join(gitHooksDir, 'h')))
}

/** The folder of the installed husky's `bin.js`. Before version 9 that is a subfolder of the package. */
function huskyCodeDir({ repository: { root, commonDir }, project }: HookSetup): string | undefined {
  const entry = resolveModule('husky', [join(root, project), join(dirname(commonDir), project)])
  return entry && dirname(entry)
}

export function isHuskyBefore9(setup: HookSetup): boolean {
  const folder = huskyCodeDir(setup)
  return folder !== undefined && !isFile(join(folder, 'package.json'))
}

export function huskyActivation(setup: HookSetup, huskyDir: string, isOurChoice: boolean): Change[] {
  const { repository } = setup
  const { root } = repository
  const codeDir = huskyCodeDir(setup)
  if (!codeDir) {
    // Adding a listed package again would change its version, and perhaps with the wrong package manager.
    const remedy = dependsOn(setup.manifest, 'husky')
      ? "Install the project's dependencies, then run"
      : 'Run "npm install --save-dev husky", then'
    throw new UserError(`husky is not installed here. ${remedy} this command again.`, EXIT.failed)
  }
  const dir = slashPath(root, huskyDir)
  const program = join(codeDir, 'bin.js')
  const { args, written, hooksPath } = isHuskyBefore9(setup)
    ? { args: ['install', dir], written: 'husky.sh', hooksPath: dir }
    : { args: [dir], written: 'h', hooksPath: `${dir}/_` }
  function apply() {
    if (isOurChoice) updateRecord(repository, () => ({ husky: { dir } }))
    const { stdout, stderr } = spawnSync(process.execPath, [program, ...args], { cwd: root, encoding: 'utf8' })
    if (!isFile(join(huskyDir, '_', written))) {
      throw new UserError(`husky did not set itself up: ${`${stdout}${stderr}`.trim()}`, EXIT.failed)
    }
  }
  return [{ description: `run husky, which sets core.hooksPath to ${hooksPath}`, paths: [join(huskyDir, '_')], apply }]
}

/** The hooks in Git's own folder that would stop running once husky takes over. */
export function displacedHooks({ repository }: HookSetup): string[] {
  const folder = join(repository.commonDir, 'hooks')
  return namesIn(folder).filter((name) => {
    const path = join(folder, name)
    return (
      /^[a-z-]+$/.test(name) &&
      !name.endsWith(CHAINED_SUFFIX) &&
      isFile(path) &&
      isExecutable(path) &&
      (!isOursAlone(readIfPresent(path)) || isFile(path + CHAINED_SUFFIX))
    )
  })
}

/** Has `npm install` set up husky and cc-hooks for teammates, after whatever `prepare` runs already. */
export function prepareScriptChanges(setup: HookSetup, huskyDir: string): Change[] {
  const { repository, project } = setup
  const file = join(repository.root, project, 'package.json')
  if (!isFile(file)) {
    throw new UserError('husky needs a package.json. Run "npm init", or leave out --husky.', EXIT.failed)
  }
  const previousScript = scriptsOf(setup.manifest).prepare
  const fromRoot = `(cd ${relative(dirname(file), repository.root)} && husky ${shellWord(relative(repository.root, huskyDir))})`
  const added = [
    /\bhusky\b/.test(previousScript ?? '') ? '' : project === '.' ? 'husky' : fromRoot,
    runsInstall(setup.manifest) ? '' : 'cc-hooks install',
  ]
  if (!added.some(Boolean)) return []
  const script = prepareWith(setup.manifest, added)
  function apply() {
    const before = readFileSync(file, 'utf8')
    const after = editTextOrThrow(before, file, { path: ['scripts', 'prepare'], value: script })
    updateRecord(repository, () => ({
      prepare: { file: relative(repository.root, file), before, after, previousScript },
    }))
    writeAtomically(file, after)
  }
  return [{ description: `set "prepare": ${JSON.stringify(script)} in ${displayPath(file)}`, paths: [file], apply }]
}

/** Undoes what `--husky` did. A husky that was there before stays. */
export function huskyRemoval({ repository, hooksPath }: HookSetup): Change[] {
  const { husky, prepare } = readRecord(repository)
  const changes: Change[] = []
  const file = join(repository.root, prepare?.file ?? 'package.json')
  const current = readIfPresent(file) ?? ''
  const script = prepare && JSON.stringify(JSON.parse(prepare.after.replace(/^\ufeff/, '')).scripts.prepare)
  if (prepare && script && current.includes(script)) {
    const restored =
      current === prepare.after
        ? prepare.before
        : editTextOrThrow(current, file, { path: ['scripts', 'prepare'], value: prepare.previousScript })
    changes.push(...fileChange(file, restored, `restore the "prepare" script in ${displayPath(file)}`))
  }
  if (husky && (hooksPath === `${husky.dir}/_` || hooksPath === husky.dir)) {
    const stubs = join(repository.root, husky.dir, '_')
    const apply = () => {
      unsetLocalConfig('core.hooksPath', repository.root)
      rmSync(stubs, { recursive: true, force: true })
    }
    changes.push({ description: 'turn husky off again', paths: [stubs], apply })
  }
  return changes
}
