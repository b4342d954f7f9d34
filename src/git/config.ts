import { join } from 'node:path'
import { askGit, git, splitNul } from './run.ts'

export function gitConfig(key: string, cwd: string, type?: 'bool' | 'path'): string | undefined {
  return askGit(['config', ...(type ? [`--${type}`] : []), '--get', key], { cwd })
}

/** Every value of a setting, weakest first. */
export function gitConfigValues(key: string, cwd: string, scope?: '--local'): string[] {
  return askGit(['config', ...(scope ? [scope] : []), '--get-all', key], { cwd })?.split('\n') ?? []
}

/** The flag of `git config` for the file in which this repository sets a key, if it does. */
export function ownConfigScope(key: string, root: string): '--local' | '--worktree' | undefined {
  const scopes = ['--local', '--worktree'] as const
  return scopes.find((scope) => askGit(['config', scope, '--includes', key], { cwd: root }) !== undefined)
}

export function addLocalConfig(key: string, value: string, root: string): void {
  git(['config', '--local', '--add', key, value], { cwd: root })
}

/** Removes every value of a key, or those that match a regular expression. */
export function unsetLocalConfig(key: string, root: string, valuePattern?: string): void {
  git(['config', '--local', '--unset-all', key, ...(valuePattern ? [valuePattern] : [])], { cwd: root })
}

/** The enabled hooks that Git's config sets for an event. Git runs them from 2.54 on. */
export function configHooksOn(event: string, root: string): { name: string; command: string }[] {
  const hooks = new Map<string, { name: string; command: string; isOnEvent: boolean; isEnabled: boolean }>()
  for (const entry of splitNul(askGit(['config', '-z', '--get-regexp', '^hook\\.'], { cwd: root }))) {
    const [, name = '', key, value = 'true'] = /^hook\.([^\n]*)\.(\w+)(?:\n(.*))?$/s.exec(entry) ?? []
    const hook = hooks.get(name) ?? { name, command: '', isOnEvent: false, isEnabled: true }
    if (key === 'command') hook.command = value
    // An empty value clears the events before it.
    if (key === 'event' && (value === event || value === '')) hook.isOnEvent = value === event
    if (key === 'enabled') hook.isEnabled = !/^(?:false|no|off|0|)$/i.test(value)
    hooks.set(name, hook)
  }
  return [...hooks.values()].filter(({ isOnEvent, isEnabled }) => isOnEvent && isEnabled)
}

/** Whether Git fetches the files of old commits when they are asked for. */
export function isPartialClone(root: string): boolean {
  return Boolean(
    askGit(['config', '--get-regexp', '^(remote\\..*\\.promisor|extensions\\.partialclone)$'], { cwd: root }),
  )
}

/** Fails in Git's own words where Git will not work, as in a repository that another user owns. */
export function requireUsableRepository(root: string): void {
  git(['rev-parse', '--git-dir'], { cwd: root })
}

/** The `core.worktree` of a Git directory, which that of a submodule has. */
export function configuredWorktree(gitDir: string): string | undefined {
  return askGit(['config', '--file', join(gitDir, 'config'), 'core.worktree'])
}
