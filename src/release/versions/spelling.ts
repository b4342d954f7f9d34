import type SemVer from 'semver/classes/semver.js'
import parseVersion from 'semver/functions/parse.js'

/** A version as it is written, and in the one form that all its spellings share, by which it is compared. */
export interface SpeltVersion {
  text: string
  version: SemVer
}

const CORE = String.raw`\d+\.\d+\.\d+`
const PYTHON = new RegExp(String.raw`^(${CORE})\.?(a|alpha|b|beta|c|rc|pre|preview|dev)\.?(\d*)$`, 'i')
const AS_PYTHON_READS_IT = new RegExp(
  `^(${CORE})-(?:0\\.(?=dev))?(a|alpha|b|beta|c|rc|pre|preview|dev)[.-]?(\\d*)$`,
  'i',
)
/** Such as `1.1.0-rc2`, which SemVer would sort after `1.1.0-rc10`. */
const JOINED = new RegExp(String.raw`^(${CORE}-[a-z]+)(0|[1-9]\d{0,8})$`, 'i')

/** Keyed by first letter; any other channel is `rc`. `0.dev` makes SemVer sort `dev` first, as Python does. */
const PYTHON_CHANNELS: Record<string, { ours: string; theirs: string }> = {
  d: { ours: '0.dev', theirs: '.dev' },
  a: { ours: 'alpha', theirs: 'a' },
  b: { ours: 'beta', theirs: 'b' },
}
const pythonChannel = (name: string) => PYTHON_CHANNELS[name.charAt(0).toLowerCase()] ?? { ours: 'rc', theirs: 'rc' }

/** Reads SemVer, and Python's pre-releases: `1.1.0rc2`, `1.1.0-rc2` and `1.1.0-rc.2` are one version. */
export function readVersion(given: string): SpeltVersion | undefined {
  const [, core, channel = '', number] = PYTHON.exec(given) ?? []
  const text = core ? given : /^\d/.test(given) && parseVersion(given)?.version
  const version =
    text &&
    parseVersion(core ? `${core}-${pythonChannel(channel).ours}.${Number(number)}` : text.replace(JOINED, '$1.$2'))
  return text && version ? { text, version } : undefined
}

/** Nothing if the text is no version. */
export function compareText(text: string, other: SpeltVersion): number | undefined {
  return readVersion(text)?.version.compare(other.version)
}

export function isPythonSpelling(text: string): boolean {
  return PYTHON.test(text)
}

/** Python writes 1.1.0-rc.2 as 1.1.0rc2. Nothing for a kind of pre-release that it does not know. */
export function pythonSpelling(text: string): string | undefined {
  const [, core, channel = '', number] = PYTHON.exec(text) ?? AS_PYTHON_READS_IT.exec(text) ?? []
  if (core) return `${core}${pythonChannel(channel).theirs}${Number(number)}`
  return text.includes('-') ? undefined : text
}

/** As npm and Cargo need it. */
export function semverSpelling(text: string): string {
  return (isPythonSpelling(text) && readVersion(text)?.version.version) || text
}

/** After a Python tag such as `model`, `--pre a` means the channel that `readVersion` calls `alpha`. */
export function channelLike(pre: string, model = ''): string {
  return isPythonSpelling(model) && isPythonSpelling(`0.0.0${pre}`) && !/\d/.test(pre) ? pythonChannel(pre).ours : pre
}

/** Spells a new version as the team spelt its latest pre-release. */
export function spellLike({ version }: SemVer, model = ''): string {
  if (isPythonSpelling(model)) return pythonSpelling(version) ?? version
  // SemVer sorts `rc.2` before `rc1`, so a version keeps the form that its pre-releases began with.
  const isJoined = JOINED.test(model) && model.split('-')[0] === version.split('-')[0]
  return isJoined ? version.replace(/(?<=-[a-z]+)\.(?=\d+$)/i, '') : version
}

export function coreOf({ major, minor, patch }: SemVer): string {
  return `${major}.${minor}.${patch}`
}

export function isStable({ version }: { version: SemVer }): boolean {
  return version.prerelease.length === 0
}
