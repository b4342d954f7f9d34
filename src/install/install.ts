import { join } from 'node:path'
import { defaultMisfit } from '../configure/learn/misfit.ts'
import { stateDir } from '../git/repository.ts'
import { applyChanges } from '../system/changes.ts'
import { dropCompiledCode } from '../system/compiled-code.ts'
import { readIfPresent } from '../system/files.ts'
import { say, tell } from '../system/output.ts'
import { EXIT, isUserError } from '../text/errors.ts'
import { firstLine } from '../text/words.ts'
import { launcherChanges } from './call-line.ts'
import { fileChange } from './file-change.ts'
import { isProblem, printFindings, type SetupFinding } from './findings.ts'
import { gitSettingChanges, keptEditor } from './git-settings.ts'
import { managerOf } from './managers/all.ts'
import type { InstallPlan } from './managers/manager.ts'
import { nodeToRecord } from './node.ts'
import { packageCopyChanges } from './package-copy.ts'
import { folderName, refuseForeignPath, refuseTakeover, rivalProject } from './refusals.ts'
import { inspectConfig, peerWarnings } from './review.ts'
import { dependsOn, type HookSetup, readHookSetup, runsInstall } from './setup.ts'

export interface InstallOptions {
  husky?: boolean
  keepEditor?: boolean
  force?: boolean
  dryRun?: boolean
}

export async function install(cwd: string, options: InstallOptions): Promise<number> {
  // A package script also runs in Docker builds and unpacked archives, where it must not fail the install.
  const isPackageScript = /^(prepare|(post)?install)$/.test(process.env.npm_lifecycle_event ?? '')
  let setup: HookSetup
  let plan: InstallPlan
  try {
    setup = readHookSetup(cwd)
    plan = planInstall(setup, options)
  } catch (error) {
    if (!isUserError(error) || !isPackageScript) throw error
    tell(`hooks not installed: ${firstLine(error.message)}`)
    return EXIT.ok
  }
  const { changes, steps = [], notes = [] } = plan
  applyChanges(changes, options.dryRun)
  if (!options.dryRun) dropCompiledCode(stateDir(setup.repository))
  const findings = [
    ...steps.map((step): SetupFinding => ['problem', step]),
    ...(await review(setup, options, changes.length > 0 || !isPackageScript)),
  ]
  printFindings(findings)
  if (findings.some(isProblem)) say('\nMend that, then check with: cc-hooks doctor')
  else if (changes.length === 0) say('cc-hooks is installed already; nothing to change.')
  else if (!options.dryRun) sayReady(setup, options)
  if (!options.dryRun) notes.forEach(say)
  return steps.length > 0 && !isPackageScript ? EXIT.failed : EXIT.ok
}

/** In an order that leaves Git working if it is cut short: first what the hooks need, then the hooks. */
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
    ...launcherChanges(setup),
    ...fileChange(join(state, 'node'), node, `record ${node} for clients that have no Node on PATH`),
    ...(project === '.' && !readIfPresent(join(state, 'project'))
      ? []
      : fileChange(join(state, 'project'), project, lookUp)),
    ...plan.changes,
    ...gitSettingChanges(setup, keepEditor ?? keptEditor(repository), plan.gitSettings),
  ]
  return { ...plan, changes }
}

/** What would surprise the user at the first commit. */
async function review(setup: HookSetup, { husky }: InstallOptions, readsHistory: boolean): Promise<SetupFinding[]> {
  process.env.CC_HOOKS_PROJECT = setup.project
  // Under this, as under `doctor`, loading the config caches nothing.
  process.env.CC_HOOKS_TRIAL = stateDir(setup.repository)
  const { config, findings } = await inspectConfig(setup)
  const misfit = config && readsHistory ? await defaultMisfit(setup.repository.root, config) : undefined
  return [
    ...peerWarnings(setup, managerOf(setup, { husky })),
    ...findings.filter(([status]) => status !== 'ok'),
    ...(misfit ? [['warning', misfit] as const] : []),
  ]
}

function sayReady(setup: HookSetup, { husky }: InstallOptions): void {
  say('\nReady. Run "git commit" and answer the questions.')
  if (dependsOn(setup.manifest, 'cc-hooks') && !husky && !runsInstall(setup)) {
    say('To set teammates up on "npm install", add to the scripts in package.json:  "prepare": "cc-hooks install"')
  }
}
