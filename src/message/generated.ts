import { firstLine } from '../text/words.ts'

const MERGE_FORMS = [
  /^Merge (?:(?:remote-tracking )?branch(?:es)?|tags?|commits?) '\S+'(?:$|[,;] | (?:and|as|of|into|\(early part\))(?: |$))/,
  /^Merge pull request #\d+ (?:from|in) \S/,
  /^Merge [\da-f]{40,64} into [\da-f]{40,64}$/,
  /^Merged in \S+ \(pull request #\d+\)$/,
  /^Merged PR \d+: /,
]
const OTHER_FORMS =
  /^(?:(?:Revert|Reapply) ".*"(?: \(#\d+\))?$|Squashed commit of the following:$|(?:Add|Squashed) '.*\/' (?:content |changes )?from (?:commit )?'?[\da-f]{7})/

/** release-it, changesets, Bitbucket Server and Dependabot. A squash merge appends the pull request's number. */
const TOOL_FORMS = [
  /^Release v?\d+\.\d+\.\d+(?:-[\w.-]+)?(?:\+[\w.-]+)?$/,
  /^RELEASING: Releasing \d+ package\(s\)$/,
  /^Version Packages(?: \([\w.-]+\))?(?: \(#\d+\))?$/,
  /^Pull request #\d+: \S/,
  /^Automatic merge from \S+ -> \S+$/,
  /^(?:build|chore|ci|fix)\(deps(?:-dev)?\): (?:Bump \S+ from \S+ to \S+|Bump (?:\S+, ){0,20}\S+ and \S+|Bump the \S+ group|Update \S+ requirement from .{1,60} to .{1,60}?)(?: in the \S+ group)?(?: in \/\S*| across \d+ director(?:y|ies))?(?: in the \S+ group)?(?: with \d+ updates?)?(?: \(#\d+\))?$/,
]
const LERNA_RELEASE = /^Publish\r?\n\r?\n - \S+@\d+\.\d+\.\d+/

/** A cheap first test, so that most headers skip the patterns above. */
const MAY_BE_GENERATED = /^(?:[A-Z]|v?\d|\w+(?:! |\(deps))/

/** What `npm version` and its like commit with. */
export function isBareVersion(header: string): boolean {
  return /^v?\d+\.\d+\.\d+(?:-[\w.-]+)?$/.test(header)
}

export function isAutosquash(header: string): boolean {
  return /^(?:fixup|squash|amend)! \S/.test(header)
}

export function isMergeHeader(header: string): boolean {
  return MERGE_FORMS.some((form) => form.test(header))
}

/** Whether Git or another tool wrote this message, or this header. A real merge may name any source, such as a URL. */
export function isGenerated(message: string, isMerge = false): boolean {
  const header = firstLine(message).trimEnd()
  if (!MAY_BE_GENERATED.test(header)) return false
  if (isByTool(header, message)) return true
  if (header.startsWith('Merge')) return isMerge || isMergeHeader(header)
  return isAutosquash(header) || isBareVersion(header) || OTHER_FORMS.test(header)
}

function isByTool(header: string, message: string): boolean {
  return TOOL_FORMS.some((form) => form.test(header)) || LERNA_RELEASE.test(message)
}
