import { join, resolve } from 'node:path'
import { readSavedText } from '../system/files.ts'

/** A package.json. One that is missing or broken is empty. */
export type Manifest = Record<string, unknown>

export function readManifest(folder: string): Manifest {
  try {
    return { ...JSON.parse(readSavedText(join(folder, 'package.json'))) }
  } catch {
    return {}
  }
}

export function rangeOf(
  { dependencies, devDependencies, optionalDependencies }: Manifest,
  name: string,
): string | undefined {
  const range = (Object.assign({}, dependencies, optionalDependencies, devDependencies) as Manifest)[name]
  return typeof range === 'string' ? range : undefined
}

export const dependsOn = (manifest: Manifest, name: string) => rangeOf(manifest, name) !== undefined

/** The package.json through which `npm install` brings cc-hooks: the project's, or the one at the top of the worktree. */
export function dependencyOnUs(root: string, project: string): { folder: string; range: string } | undefined {
  for (const folder of [resolve(root, project), root]) {
    const range = rangeOf(readManifest(folder), 'cc-hooks')
    if (range !== undefined) return { folder, range }
  }
  return undefined
}

export function scriptsOf({ scripts }: Manifest): Record<string, string> {
  return Object.fromEntries(Object.entries({ ...(scripts as object) }).map(([name, script]) => [name, String(script)]))
}

/** Shell, and after it the package scripts that it names. */
export function withCalledScripts(manifest: Manifest, commands: string): string {
  const words = new Set(commands.split(/[\s"';&|()]+/))
  const called = Object.entries(scriptsOf(manifest)).flatMap(([name, script]) => (words.has(name) ? script : []))
  return [commands, ...called].join('\n')
}

export function runsInstall(manifest: Manifest): boolean {
  return /cc-hooks install/.test(scriptsOf(manifest).prepare ?? '')
}

/** The `prepare` script with more commands after it. */
export function prepareWith(manifest: Manifest, commands: string[]): string {
  const { prepare = '' } = scriptsOf(manifest)
  // A script that changes folder, as husky's does from a subfolder, must not take ours with it.
  return [/(^|[;&] *)cd /.test(prepare) ? `(${prepare})` : prepare, ...commands].filter(Boolean).join(' && ')
}
