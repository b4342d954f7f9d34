import type { Change } from '../../system/changes.ts'
import type { SetupFinding } from '../findings.ts'
import type { HookSetup } from '../setup.ts'

export interface ManagerOptions {
  /** `--husky`: set husky up, although it is not in use. */
  husky?: boolean
}

export interface InstallPlan {
  changes: Change[]
  /** More for our own Git config file. */
  gitSettings?: string
  /** What the user should know once the changes are made. */
  notes?: string[]
}

/** Whatever decides which hooks Git runs in a repository. */
export interface HookManager {
  isInUse(setup: HookSetup, options: ManagerOptions): boolean
  /** Makes it call cc-hooks. */
  install(setup: HookSetup, options: ManagerOptions): InstallPlan
  /** Undoes that. It is asked whether or not the manager is still in use. */
  uninstall(setup: HookSetup): InstallPlan
  /** What would keep the hooks from being reached, as far as its files tell. */
  inspect(setup: HookSetup): SetupFinding[]
  /** The shell that it runs for a hook beside ours. */
  otherCommands(setup: HookSetup, hook: string): string
  /** The files that call cc-hooks and are meant to be committed, from the top of the worktree. */
  teamFiles(setup: HookSetup): string[]
  /** Matches a hook script that it has written. */
  mark?: RegExp
  /** Environment variables, each with the values that make it skip our check. */
  offSwitches?: Record<string, RegExp>
  /** The files and folders that it may change whenever one of its hooks runs. */
  rewritesOnRun?(setup: HookSetup): string[]
}
