import { join } from 'node:path'
import { stateDir } from '../git/repository.ts'
import { dropCompiledCode } from '../system/compiled-code.ts'
import { say, tell } from '../system/output.ts'
import { ownCommand } from '../system/package.ts'
import { EXIT, isUserError } from '../text/errors.ts'
import { firstLine } from '../text/words.ts'
import { applyChecked } from './apply.ts'
import { launcherChanges } from './call-line.ts'
import { fileChange } from './file-change.ts'
import { isProblem, printFindings, runInstall } from './findings.ts'
import { gitSettingChanges, keptEditor } from './git-settings.ts'
import { inspect } from './inspect.ts'
import { managerOf } from './managers/all.ts'
import type { InstallPlan } from './managers/manager.ts'
import { nodeToRecord } from './node.ts'
import { learnedConfigChanges, offeredConfigChanges } from './offer-config.ts'
import { dependencyNoteChanges, packageCopyChanges } from './package-copy.ts'
import { folderName, refuseForeignPath, refuseTakeover, rivalProject } from './refusals.ts'
import { type HookSetup, readHookSetup } from './setup.ts'
import { servedProject } from './state.ts'
import { teamAdvice } from './team-advice.ts'

export interface InstallOptions {
  /** Whether to write a learned config. Unset, one is offered at a terminal. */
  learn?: boolean
  husky?: boolean
  keepEditor?: boolean
  force?: boolean
  dryRun?: boolean
}

export async function install(cwd: string, options: InstallOptions): Promise<number> {
  // A package script also runs in Docker builds and unpacked archives, where it must not fail `npm install`.
  const isPackageScript = /^(prepare|(post)?install)$/.test(process.env.npm_lifecycle_event ?? '')
  try {
    const reachesUs = await installAndReport(cwd, options, isPackageScript)
    return reachesUs || isPackageScript ? EXIT.ok : EXIT.failed
  } catch (error) {
    if (!isUserError(error) || !isPackageScript || error.exitCode === EXIT.cancelled) throw error
    tell(`hooks not installed: ${firstLine(error.message)}`)
    return EXIT.ok
  }
}

async function installAndReport(cwd: string, options: InstallOptions, isPackageScript: boolean): Promise<boolean> {
  let setup = readHookSetup(cwd)
  const plan = planInstall(setup, options)
  if (options.learn) plan.changes.push(...(await learnedConfigChanges(setup)))
  else if (options.learn === undefined && !isPackageScript && !options.dryRun) {
    plan.changes.push(...(await offeredConfigChanges(setup)))
  }
  await applyChecked('The install', setup.repository, plan.changes, options.dryRun, () => {
    setup = readHookSetup(cwd)
    return planInstall(setup, options).changes
  })
  if (!options.dryRun) dropCompiledCode(stateDir(setup.repository))
  return report(setup, plan, options, isPackageScript)
}

/** In an order that leaves Git working if the process is killed: first what the hooks need, then the hooks. */
function planInstall(setup: HookSetup, { husky, keepEditor, force }: InstallOptions): InstallPlan {
  refuseForeignPath(setup, husky)
  if (!force) refuseTakeover(setup)
  const { repository, project } = setup
  const state = stateDir(repository)
  const node = nodeToRecord()
  const rival = rivalProject(setup)
  const lookUp = `look for the config from ${folderName(project)}${rival ? `, in place of ${folderName(rival)}` : ''}`
  const plan = managerOf(setup, { husky }).install(setup, { husky })
  const changes = [
    ...packageCopyChanges(repository),
    ...dependencyNoteChanges(repository, project),
    ...launcherChanges(repository, project),
    ...fileChange(join(state, 'node'), node, `record ${node} for clients that have no Node on PATH`),
    ...(project === servedProject(repository) ? [] : fileChange(join(state, 'project'), project, lookUp)),
    ...plan.changes,
    ...gitSettingChanges(setup, keepEditor ?? keptEditor(repository), plan.gitSettings),
  ]
  return { ...plan, changes }
}

/** Prints the findings, and what to do next. Returns whether Git reaches cc-hooks. */
async function report(
  setup: HookSetup,
  { changes, notes = [] }: InstallPlan,
  { husky, dryRun }: InstallOptions,
  isPackageScript: boolean,
): Promise<boolean> {
  process.env.CC_HOOKS_PROJECT = setup.project
  // Under this, as under `doctor`, loading the config caches nothing.
  process.env.CC_HOOKS_TRIAL = stateDir(setup.repository)
  const manager = managerOf(setup, { husky })
  const readsHistory = changes.length > 0 || !isPackageScript
  const { config, ofHooks, ofShell, ofConfig } = await inspect(setup, manager, { readsHistory })
  const findings = [...ofHooks, ...(isPackageScript ? ofShell.filter(isProblem) : ofShell), ...ofConfig].filter(
    // A dry run has not yet repaired what it would.
    ([status, text]) => status !== 'ok' && !(dryRun && text.endsWith(runInstall())),
  )
  printFindings(findings)
  if (findings.some(isProblem)) say(`\nFix that, then check with: ${ownCommand('doctor')}`)
  else if (changes.length === 0) say('cc-hooks is installed already; nothing to change.')
  else if (!dryRun) say('\nReady. Run "git commit" and answer the questions.')
  if (!dryRun && changes.length > 0) [...notes, ...teamAdvice(setup, manager, config, isPackageScript)].forEach(say)
  return !ofHooks.some((finding) => isProblem(finding) && findings.includes(finding))
}
