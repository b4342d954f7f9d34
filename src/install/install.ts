import { join } from 'node:path'
import { defaultMisfit } from '../config/learn/misfit.ts'
import { stateDir } from '../git/repository.ts'
import { applyChanges } from '../system/changes.ts'
import { dropCompiledCode } from '../system/compiled-code.ts'
import { readIfPresent } from '../system/files.ts'
import { say, tell } from '../system/output.ts'
import { EXIT, isUserError } from '../text/errors.ts'
import { firstLine } from '../text/words.ts'
import { launcherChanges } from './call.ts'
import { fileChange } from './file-change.ts'
import { type Finding, isProblem, sayFindings } from './finding.ts'
import { gitSettingChanges, keptEditor } from './git-settings.ts'
import { inspectConfig } from './inspect-config.ts'
import { managerOf } from './managers/all.ts'
import type { Plan } from './managers/manager.ts'
import { nodeToRecord } from './node.ts'
import { packageCopyChanges } from './package-copy.ts'
import { peerWarnings } from './peers.ts'
import { folderName, refuseForeignPath, refuseTakeover, rivalProject } from './refusals.ts'
import { dependsOn, runsInstall, type Site, surveySite } from './site.ts'

export interface InstallOptions {
  husky?: boolean
  keepEditor?: boolean
  force?: boolean
  dryRun?: boolean
}

export async function install(cwd: string, options: InstallOptions): Promise<number> {
  // A package script also runs in Docker builds and unpacked archives, where it must not fail the install.
  const isPackageScript = /^(prepare|(post)?install)$/.test(process.env.npm_lifecycle_event ?? '')
  let site: Site
  let plan: Plan
  try {
    site = surveySite(cwd)
    plan = planInstall(site, options)
  } catch (error) {
    if (!isUserError(error) || !isPackageScript) throw error
    tell(`hooks not installed: ${firstLine(error.message)}`)
    return EXIT.ok
  }
  const { changes, steps = [], notes = [] } = plan
  applyChanges(changes, options.dryRun)
  if (!options.dryRun) dropCompiledCode(stateDir(site.repository))
  const findings = [
    ...steps.map((step): Finding => ['problem', step]),
    ...(await review(site, options, changes.length > 0 || !isPackageScript)),
  ]
  sayFindings(findings)
  if (findings.some(isProblem)) say('\nMend that, then check with: cc-hooks doctor')
  else if (changes.length === 0) say('cc-hooks is installed already; nothing to change.')
  else if (!options.dryRun) sayReady(site, options)
  if (!options.dryRun) notes.forEach(say)
  return steps.length > 0 && !isPackageScript ? EXIT.failed : EXIT.ok
}

/** In an order that leaves Git working if it is cut short: first what the hooks need, then the hooks. */
function planInstall(site: Site, { husky, keepEditor, force }: InstallOptions): Plan {
  refuseForeignPath(site, husky)
  if (!force) refuseTakeover(site)
  const { repository, project } = site
  const state = stateDir(repository)
  const node = nodeToRecord()
  const rival = rivalProject(site)
  const lookUp = `look for the config from ${folderName(project)}${rival ? `, in place of ${folderName(rival)}` : ''}`
  const plan = managerOf(site, { husky }).install(site, { husky })
  const changes = [
    ...packageCopyChanges(repository),
    ...launcherChanges(site),
    ...fileChange(join(state, 'node'), node, `record ${node} for clients that have no Node on PATH`),
    ...(project === '.' && !readIfPresent(join(state, 'project'))
      ? []
      : fileChange(join(state, 'project'), project, lookUp)),
    ...plan.changes,
    ...gitSettingChanges(site, keepEditor ?? keptEditor(repository), plan.gitSettings),
  ]
  return { ...plan, changes }
}

/** What would surprise the user at the first commit. */
async function review(site: Site, { husky }: InstallOptions, readsHistory: boolean): Promise<Finding[]> {
  process.env.CC_HOOKS_PROJECT = site.project
  // Under this, as under `doctor`, loading the config caches nothing.
  process.env.CC_HOOKS_TRIAL = stateDir(site.repository)
  const { config, findings } = await inspectConfig(site)
  const misfit = config && readsHistory ? await defaultMisfit(site.repository.root, config) : undefined
  return [
    ...peerWarnings(site, managerOf(site, { husky })),
    ...findings.filter(([status]) => status !== 'ok'),
    ...(misfit ? [['warning', misfit] as const] : []),
  ]
}

function sayReady(site: Site, { husky }: InstallOptions): void {
  say('\nReady. Run "git commit" and answer the questions.')
  if (dependsOn(site.manifest, 'cc-hooks') && !husky && !runsInstall(site)) {
    say('To set teammates up on "npm install", add to the scripts in package.json:  "prepare": "cc-hooks install"')
  }
}
