import { firstLine } from '../../text/words.ts'

const STARTS =
  /^(?:[Rr]e(?:vert|apply) |(?:amend|fixup|squash)!|Automatic merge|Merge (?:pull request|branch |tag |remote-tracking branch))/
const INFIXES = [
  ['Merge ', ' into '],
  ['Merged ', 'in '],
  ['Merged ', 'into '],
  ['Merged PR ', ': '],
  ['Auto-merged ', ' into '],
] as const
const NUMBER = '(?:0|[1-9]\\d*)'
const PRE_RELEASE = `(?:${NUMBER}|\\d*[a-zA-Z-][a-zA-Z\\d-]*)`
const VERSION = new RegExp(
  `^v?${NUMBER}\\.${NUMBER}\\.${NUMBER}(?:-${PRE_RELEASE}(?:\\.${PRE_RELEASE})*)?(?:\\+[a-zA-Z\\d-]+(?:\\.[a-zA-Z\\d-]+)*)?$`,
)

/** commitlint's default ignores. They are looser than Git's real forms, and a team's history relies on that. */
export function isIgnoredByCommitlint(message: string): boolean {
  const header = firstLine(message)
  if (STARTS.test(header)) return true
  if (INFIXES.some(([start, infix]) => header.startsWith(start) && header.includes(infix, start.length))) return true
  return header.includes('.') && VERSION.test(withoutReleaseWords(header))
}

function withoutReleaseWords(header: string): string {
  return header
    .replace(/^chore(?:\([^)]+\))?:/, '')
    .replace(/\[(?:skip|ci)[-\s](?:ci|skip)\]/i, '')
    .replace(/\((?:skip|ci)[-\s](?:ci|skip)\)/i, '')
    .trim()
}
