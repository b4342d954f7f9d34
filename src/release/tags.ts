import type SemVer from 'semver/classes/semver.js'
import parseVersion from 'semver/functions/parse.js'
import { git } from '../git/run.ts'

export interface VersionTag {
  name: string
  prefix: string
  version: SemVer
  commit: string
}

/** The version tags, highest first. With no prefix configured, both `v1.2.3` and `1.2.3` count. */
export function versionTags(cwd: string, prefix: string | undefined, reachableFrom?: string): VersionTag[] {
  const args = [
    'for-each-ref',
    '--format=%(refname:lstrip=2) %(objectname) %(*objectname)',
    ...(reachableFrom ? [`--merged=${reachableFrom}`] : []),
    'refs/tags',
  ]
  return git(args, { cwd })
    .split('\n')
    .flatMap((line) => {
      const [name = '', object = '', peeled] = line.split(' ')
      const own = prefix ?? (name.startsWith('v') ? 'v' : '')
      const rest = name.slice(own.length)
      const version = name.startsWith(own) && /^\d/.test(rest) && parseVersion(rest)
      return version ? [{ name, prefix: own, version, commit: peeled || object }] : []
    })
    .sort((a, b) => b.version.compare(a.version))
}
