import type { Authoring } from '../authoring/authoring.ts'
import { withBranchDefaults } from '../authoring/given-text.ts'
import { listCommits } from '../git/history.ts'
import { isAutosquash } from '../message/generated.ts'
import { type Answers, withFooters } from '../message/message.ts'
import { footerToken } from '../message/sections.ts'
import type { PromptOptions } from '../prompt/ask-for-message.ts'
import { firstLine } from '../text/words.ts'

const MOST_COMMITS = 200
const STRENGTH = { major: 3, minor: 2, patch: 1, none: 0 }

/** The prompt's first answers after `git merge --squash`. Git's text lists the commits, indented, and then any trailers. */
export function startAfterSquash(text: string, authoring: Authoring): PromptOptions {
  const last = text.slice(text.lastIndexOf('\n\n') + 2).split('\n')
  const trailers = last.every((line) => footerToken(line)) ? last : []
  const { scope, subject, ...rest } = squashedAnswers(text, authoring) ?? authoring.blank
  const answers = withBranchDefaults(withFooters({ ...rest, scope: '', subject: '' }, trailers), authoring)
  return { answers, proposed: { scope, subject }, trailers }
}

/** Takes the header of the first commit with the largest version bump, lists all headers, and joins all footers. */
function squashedAnswers(text: string, { repository, config, answersOf }: Authoring): Answers | undefined {
  const ids = text.match(/(?<=^commit )[\da-f]{40,64}\b/gm)?.slice(0, MOST_COMMITS) ?? []
  const messages = listCommits({ cwd: repository.root, ids })
    .filter(({ parents }) => parents.length < 2)
    .map(({ message }) => message)
    .reverse()
    .filter((message) => !isAutosquash(message))
  const all = messages.map((message) => answersOf(message.trimEnd()))
  const strengthOf = ({ type }: Answers) => STRENGTH[config.types.find(({ name }) => name === type)?.bump ?? 'none']
  const [main] = all.toSorted((a, b) => strengthOf(b) - strengthOf(a))
  if (!main || all.length === 1) return main
  const footers = all.flatMap((answers) => answers.footers)
  return {
    ...withFooters({ ...main, footers: [] }, footers),
    scope: all.every(({ scope }) => !scope || scope === main.scope) ? main.scope : '',
    body: messages.map((message) => `* ${firstLine(message)}`).join('\n'),
    breaking: all.some(({ breaking }) => breaking),
    breakingNote: all
      .flatMap(({ breaking, breakingNote, subject }) => (breaking ? breakingNote || subject : []))
      .join('\n'),
  }
}
