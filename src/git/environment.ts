import { resolve } from 'node:path'
import { findRepository } from './repository.ts'

/** Settings that change Git's output, with the values that our parsers expect. */
const steadySettings = () =>
  Object.entries({
    'color.ui': 'false',
    'color.branch': 'false',
    'color.diff': 'false',
    'color.status': 'false',
    'column.ui': 'never',
    'column.branch': 'never',
    'column.tag': 'never',
    'core.quotePath': 'false',
    'diff.ignoreSubmodules': 'none',
    'diff.mnemonicPrefix': 'false',
    'diff.noprefix': 'false',
    'diff.relative': 'false',
    'diff.renames': 'true',
    'i18n.logOutputEncoding': 'UTF-8',
    'log.decorate': 'false',
    'log.follow': 'false',
    'log.showRoot': 'true',
    'log.showSignature': 'false',
    'status.renames': 'true',
  }).flatMap(([key, value]) => ['-c', `${key}=${value}`])

/** Environment variables that change Git's output. GIT_CONFIG makes `git config` read another file than the rest of Git does. */
const UNSTEADY_VARIABLES = [
  ...['LITERAL', 'GLOB', 'NOGLOB', 'ICASE'].map((kind) => `GIT_${kind}_PATHSPECS`),
  'GIT_DIFF_OPTS',
  'GIT_EXTERNAL_DIFF',
  'GIT_CONFIG',
]

/** Stops a partial clone from fetching. Git before 2.45 may ignore GIT_NO_LAZY_FETCH, so all protocols are denied too. */
export const OFFLINE = { GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: '' }

/** These commands get no `-c` from us, since the user's hooks would inherit it. */
const RUNS_HOOKS = ['checkout', 'commit', 'merge', 'pull', 'rebase']

export interface Invocation {
  args: string[]
  env: NodeJS.ProcessEnv
}

/** How to start a Git whose output we read, so that no setting of the user's changes what it prints. */
export function forReading(args: readonly string[], added?: Record<string, string>): Invocation {
  if (RUNS_HOOKS.includes(args[0] ?? '')) return forUser(args, added)
  const kept = Object.entries(anchoredEnvironment()).filter(([name]) => !UNSTEADY_VARIABLES.includes(name))
  return { args: steadyArguments(args), env: { ...Object.fromEntries(kept), ...added } }
}

function steadyArguments(args: readonly string[]): string[] {
  return [...(args[0] === 'config' ? [] : steadySettings()), ...args]
}

/** How to start a Git that acts for the user, under the user's own settings. */
export function forUser(args: readonly string[], added?: Record<string, string>): Invocation {
  return { args: [...args], env: { ...anchoredEnvironment(), ...added } }
}

/**
 * Our environment with absolute GIT_DIR and GIT_WORK_TREE, so that a child finds the repository from any folder. Other
 * variables stay: under `git commit -a`, GIT_INDEX_FILE names the index that is being committed.
 */
function anchoredEnvironment(): NodeJS.ProcessEnv {
  const { GIT_DIR, GIT_WORK_TREE } = process.env
  if (!GIT_DIR && !GIT_WORK_TREE) return process.env
  // Given GIT_DIR alone, Git takes whichever folder it is started in for the top of the worktree.
  const root = GIT_WORK_TREE ?? worktreeOf(resolve(GIT_DIR ?? ''))
  return {
    ...process.env,
    ...(GIT_DIR && { GIT_DIR: resolve(GIT_DIR) }),
    ...(root && { GIT_WORK_TREE: resolve(root) }),
  }
}

/** Nothing for a bare repository, whose hooks run in the Git directory itself. */
function worktreeOf(gitDir: string): string | undefined {
  const repository = findRepository(process.cwd())
  return repository?.gitDir === gitDir && repository.root !== gitDir ? repository.root : undefined
}
