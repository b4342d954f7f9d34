import { join, resolve } from 'node:path'
import type { Config } from '../config/settings.ts'
import { uncommittedAmong } from '../git/find-files.ts'
import type { Repository } from '../git/repository.ts'
import { slashPath } from '../system/paths.ts'
import { displayPath, shellPath } from './file-change.ts'
import type { HookManager } from './managers/manager.ts'
import { dependencyOnUs, runsInstall, scriptsOf } from './manifest.ts'
import { type HookSetup, isInWorktree } from './setup.ts'

const PACKAGE_FILES = ['package.json', 'package-lock.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock']

/** What to commit after an install, and what teammates need. */
export function teamAdvice(setup: HookSetup, manager: HookManager, config?: Config, isPackageScript = false): string[] {
  const { repository, project, manifest } = setup
  const teamFiles = manager.teamFiles(setup).map((name) => join(repository.root, name))
  if (isPackageScript) return commitAdvice(repository, teamFiles, 'to share the set-up')
  const dependency = dependencyOnUs(repository.root, project)
  const path = dependency && /^(?:file|link):(.+)/.exec(dependency.range)?.[1]
  const source = path ? resolve(dependency.folder, path) : undefined
  const files = [
    ...teamFiles,
    ...(config?.sources.flatMap(({ kind, source }) => (kind === 'preset' ? [] : source)) ?? []),
    ...(dependency ? PACKAGE_FILES.map((name) => join(dependency.folder, name)) : []),
    ...(source ? [source] : []),
  ]
  const advice = commitAdvice(repository, files, 'to share the set-up')
  if (!dependency) {
    const until = teamFiles.length > 0 ? ' Until then, the hooks that you commit stop their commits.' : ''
    return [
      ...advice,
      `Teammates need cc-hooks too, and no package.json here lists it. Each installs it as you did, and runs "cc-hooks install" in their clone.${until}`,
    ]
  }
  if (source && !isInWorktree(repository, source)) {
    advice.push(
      `package.json takes cc-hooks from ${path}, which a clone lacks. Move that into the repository, and install it from there.`,
    )
  }
  if (runsInstall(manifest)) return [...advice, 'Teammates get the hooks with their next "npm install".']
  const script = [scriptsOf(manifest).prepare, 'cc-hooks install'].filter(Boolean).join(' && ')
  return [
    ...advice,
    `To set teammates up on "npm install", put in the scripts of package.json:  "prepare": ${JSON.stringify(script)}`,
  ]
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
