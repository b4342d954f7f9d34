import { join, posix, resolve } from 'node:path'
import type { Config } from '../config/settings.ts'
import type { Repository } from '../git/repository.ts'
import { ignoredAmong, uncommittedAmong } from '../git/tracked-files.ts'
import { slashPath } from '../system/paths.ts'
import { displayPath, shellPath } from './file-change.ts'
import type { HookManager } from './managers/manager.ts'
import { dependencyOnUs, prepareWith, runsInstall } from './manifest.ts'
import { type HookSetup, isInWorktree } from './setup.ts'

const PACKAGE_FILES = ['package.json', 'package-lock.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock']

/** What to commit after an install, and what teammates need. A package script is mostly run by those teammates. */
export function teamAdvice(setup: HookSetup, manager: HookManager, config?: Config, isPackageScript = false): string[] {
  const { repository, project } = setup
  const teamFiles = manager.teamFiles(setup).map((name) => join(repository.root, name))
  const commit = (files: string[]) => commitAdvice(repository, [...teamFiles, ...files], 'to share the set-up')
  if (isPackageScript) return commit([])
  const configs = config?.sources.flatMap(({ kind, source }) => (kind === 'preset' ? [] : source)) ?? []
  const learned = posix.join(project, '.cc-hooksrc.yaml')
  const ignored = configs.includes(join(repository.root, learned)) ? ignoredAdvice(repository, [learned]) : []
  const dependency = dependencyOnUs(repository.root, project)
  if (!dependency) {
    const until = teamFiles.length > 0 ? ' Until then, they cannot commit where the shared commit-msg hook runs.' : ''
    return [
      ...ignored,
      ...commit(configs),
      `Teammates need cc-hooks too, and no package.json here lists it. Each installs it as you did, and runs "cc-hooks install" in their clone.${until}`,
    ]
  }
  const { folder, range } = dependency
  // Only in a Git URL does `#` end the path.
  const tarballs = (/^(?:file|link):(.+)/.exec(range) ?? /^git\+file:\/\/([^#]+)/.exec(range))?.slice(1) ?? []
  const outside = tarballs.find((path) => !isInWorktree(repository, resolve(folder, path)))
  const lacking = `package.json takes cc-hooks from ${outside}, which a clone lacks. Put the tarball in the repository, such as in vendor/, and install it from there.`
  return [
    ...ignored,
    ...commit([...configs, ...[...PACKAGE_FILES, ...tarballs].map((name) => resolve(folder, name))]),
    ...(outside ? [lacking] : []),
    prepareAdvice(setup),
  ]
}

function prepareAdvice({ manifest }: HookSetup): string {
  if (runsInstall(manifest)) return 'Teammates then get the hooks with their next "npm install".'
  const script = JSON.stringify(prepareWith(manifest, ['cc-hooks install']))
  return `To set teammates up on "npm install", put in the scripts of package.json:  "prepare": ${script}`
}

/** Names those of the files that Git ignores. Their paths start at the top of the worktree. */
export function ignoredAdvice({ root }: Repository, names: readonly string[]): string[] {
  return ignoredAmong(root, names).map((name) => {
    const path = join(root, name)
    return `Git ignores ${displayPath(path)}, so no clone gets it. Run: git add --force ${shellPath(path)}`
  })
}

/** Names those of the files that a commit would change. */
export function commitAdvice(repository: Repository, paths: readonly string[], purpose: string): string[] {
  const { root } = repository
  const names = [...new Set(paths)]
    .filter((path) => isInWorktree(repository, path))
    .map((path) => slashPath(root, path))
  const changed = uncommittedAmong(root, names).map((name) => join(root, name))
  if (changed.length === 0) return []
  return [
    `Stage and commit ${changed.map(displayPath).join(', ')}, ${purpose}:\n  git add ${changed.map(shellPath).join(' ')}`,
  ]
}
