import type SemVer from 'semver/classes/semver.js'
import parseVersion from 'semver/functions/parse.js'
import { commitId } from '../../git/queries.ts'
import { git } from '../../git/run.ts'
import { tell } from '../../system/output.ts'
import { shellWord } from '../../text/words.ts'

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
    '--format=%(refname:lstrip=2) %(objectname) %(*objectname) %(*objecttype)',
    ...(reachableFrom ? [`--merged=${reachableFrom}`] : []),
    'refs/tags',
  ]
  return git(args, { cwd })
    .split('\n')
    .flatMap((line) => {
      const [name = '', object = '', peeled, peeledType] = line.split(' ')
      const own = prefix ?? (name.startsWith('v') ? 'v' : '')
      const rest = name.slice(own.length)
      const version = name.startsWith(own) && /^\d/.test(rest) && parseVersion(rest)
      if (!version) return []
      // Before 2.44, Git peels only one layer off a tag of a tag.
      const commit = peeledType === 'tag' ? commitId(object, cwd) : peeled || object
      return commit ? [{ name, prefix: own, version, commit }] : []
    })
    .sort((a, b) => b.version.compare(a.version))
}

/** A project that has moved on to tags such as `pkg-v1.0.0` would otherwise get a version from its last plain tag. */
export function noteOtherPrefix(
  { cwd, tagPrefix, head }: { cwd: string; tagPrefix?: string; head: string },
  highest?: VersionTag,
): void {
  if (tagPrefix !== undefined) return
  const namesIn = (commit: string) =>
    git(['for-each-ref', '--format=%(refname:lstrip=2)', '--sort=-creatordate', `--merged=${commit}`, 'refs/tags'], {
      cwd,
    }).split('\n')
  const others = namesIn(head).flatMap((name) => {
    const [, prefix = '', version] = /^(.*?\D)(\d+\.\d+\.\d.*)$/.exec(name) ?? []
    return /^v?\d|^v$/.test(prefix) || !parseVersion(version) ? [] : { name, prefix }
  })
  const older = new Set(highest && others.length > 0 ? namesIn(highest.commit) : [])
  const newest = others.find(({ name }) => !older.has(name))
  if (!newest) return
  const state = highest ? `is newer than ${highest.name}, from which this counts` : 'was not counted'
  tell(`the tag ${newest.name} ${state}. To count from it, add: --tag-prefix ${shellWord(newest.prefix)}`)
}
