import { firstLine } from '../../text/words.ts'

/** A message without the words that a hosting service put around it. */
export interface OwnMessage {
  text: string
  /** The pull or merge request that brought it in, as `#12` or `!12`. */
  request?: string
}

/** With no `title` in the header, the request's title is the first line of the body. */
const WRAPPERS = [
  { sign: '!', form: /^Merged PR (?<number>\d+): (?<title>.*)/ }, // Azure DevOps
  { sign: '#', form: /^Pull request #(?<number>\d+): (?<title>.*)/ }, // Bitbucket Data Center
  { sign: '#', form: /^Merge pull request '(?<title>.*)' \(#(?<number>\d+)\) from / }, // Gitea
  { sign: '#', form: /^Merge pull request #(?<number>\d+) (?:from|in) / }, // GitHub
  { sign: '#', form: /^Merged in \S+ \(pull request #(?<number>\d+)\)/ }, // Bitbucket Cloud
  { sign: '!', form: /^Merge branch '\S+' into '\S+'$/ }, // GitLab
]
const GITLAB_REQUEST = /^See merge request \S*(!\d+)$/m
const REQUEST_AT_END = / \((?:pull request |[\w./-]{1,200}(?=!))?([#!]\d+)\)$/
// GitHub cuts a long subject short for a pull request's title, and opens the body with the rest.
const CUT_TITLE = /^(.*)…( \(#\d+\))?\n\n…(.*)/

export function withoutHost(stored: string): OwnMessage {
  const message = stored.replaceAll('\r\n', '\n').trimStart().replace(CUT_TITLE, '$1$3$2')
  const header = firstLine(message)
  const request = GITLAB_REQUEST.exec(message)?.[1]
  for (const { sign, form } of /^(?:Merge|Pull)/.test(header) ? WRAPPERS : []) {
    const match = form.exec(header)
    if (!match) continue
    const { number, title } = match.groups ?? {}
    const rest = message.slice(header.length)
    const text = title === undefined ? rest.trimStart() || message : title + rest
    return { text, request: number ? sign + number : request }
  }
  return { text: message, request: request ?? REQUEST_AT_END.exec(header)?.[1] }
}

/** A key for comparing titles: without the pull request's number, a final full stop, and case. */
export function titleKey(title: string): string {
  return title.trim().replace(REQUEST_AT_END, '').replace(REQUEST_AT_END, '').replace(/\.$/, '').toLowerCase()
}
