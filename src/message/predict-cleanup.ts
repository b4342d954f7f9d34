import { type Cleanup, SCISSORS } from './cleanup.ts'

export interface CleanupClues {
  /** Whether Git opens an editor for this commit. */
  editing: boolean
  /** `commit.cleanup`, or the flag that overrides it. */
  mode?: string
  /** The comment prefix, or `auto`. */
  comment?: string
  verbose?: boolean
}

/** Git cleans up a message after the hooks have run, so its cleanup mode has to be predicted. */
export function predictCleanup(file: string, clues: CleanupClues): Cleanup {
  const comment = clues.comment?.toLowerCase() === 'auto' ? chosenComment(file) : (clues.comment ?? '#')
  const editing = clues.editing || endsWithStatus(file, comment)
  const mode = clues.mode && clues.mode !== 'default' ? clues.mode : editing ? 'strip' : 'whitespace'
  return {
    comment,
    stripsComments: mode === 'strip',
    cutsAtScissors: editing || Boolean(clues.verbose),
    verbatim: mode === 'verbatim',
  }
}

/** With `core.commentChar=auto`, Git does not report the character that it chose, but its comments show it. */
function chosenComment(file: string): string {
  const candidates = [...'#;@!$%^&|:']
  const lines = file.split(/\r?\n/)
  const bareOrScissors = lines.findLast((line) => candidates.some((char) => line === char || line === char + SCISSORS))
  const lineStarts = new Set(lines.map((line) => line.charAt(0)))
  return bareOrScissors?.charAt(0) ?? candidates.find((char) => !lineStarts.has(char)) ?? '#'
}

/** With `GIT_EDITOR=:` exported, a hook sees no editor although Git edits. Git's status block gives that away. */
function endsWithStatus(file: string, comment: string): boolean {
  const lastParagraph = file.slice(file.lastIndexOf('\n\n') + 1).trim()
  const lines = lastParagraph.split('\n')
  return lines.length >= 4 && lines.includes(comment) && lines.every((line) => line.startsWith(comment))
}
