const MERGE_FORMS = [
  /^Merge (?:(?:remote-tracking )?branch(?:es)?|tags?|commits?) '\S+'(?:$|[,;] | (?:and|as|of|into|\(early part\))(?: |$))/,
  /^Merge pull request #\d+ (?:from|in) \S/,
  /^Merge [\da-f]{40,64} into [\da-f]{40,64}$/,
  /^Merged in \S+ \(pull request #\d+\)$/,
  /^Merged PR \d+: /,
]
const OTHER_FORMS =
  /^(?:(?:Revert|Reapply) ".*"(?: \(#\d+\))?$|Squashed commit of the following:$|(?:Add|Squashed) '.*\/' (?:content |changes )?from (?:commit )?'?[\da-f]{7})/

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

/** Whether Git, npm or a hosting service wrote this header. A real merge may name any source, such as a URL. */
export function isGenerated(header: string, isMerge = false): boolean {
  if (header.startsWith('Merge')) return isMerge || isMergeHeader(header)
  return isAutosquash(header) || isBareVersion(header) || OTHER_FORMS.test(header)
}
