import type { Provider, SuggestionRequest } from '../config/provider.ts'
import { listCommits } from '../git/history.ts'
import { gitIdentity } from '../git/pending-commit.ts'
import { isGenerated } from '../message/generated.ts'
import type { Message } from '../message/message.ts'
import { type Grammar, parseMessage } from '../message/parse.ts'
import { once } from '../text/once.ts'
import { firstLine } from '../text/words.ts'
import { bareSubject } from './learn/example.ts'

const COMMITS_READ = 100
const MOST_VALUES = 15
const NAMES_A_PERSON = /-by$|^author$/i

/** Scopes, subjects, footers and people from the branch's latest commits, newest first. */
export function historyProvider(root: string, grammar: Grammar): Provider {
  const recent = once(() => listCommits({ cwd: root, most: COMMITS_READ, usesMailmap: true }))
  const self = once(async () => (await gitIdentity('COMMITTER', root)) ?? '')

  return {
    id: 'history',
    async suggest(request) {
      if (request.slot === 'type' || request.slot === 'body') return []
      const commits = recent()
      const isInHeader = request.slot === 'scope' || request.slot === 'subject'
      let values = commits
        .map(({ message }) => parseMessage(isInHeader ? firstLine(message) : message, grammar))
        .filter(({ fault, header }) => !fault && !isGenerated(header.text))
        .flatMap((message) => valuesOf(message, request))
      if (request.slot === 'footerValue' && NAMES_A_PERSON.test(request.token ?? '')) {
        const me = await self()
        const others = [...values, ...commits.map(({ author }) => `${author.name} <${author.email}>`)].filter(
          (person) => person !== me,
        )
        values = /^signed-off-by$/i.test(request.token ?? '') ? [me, ...others] : others
      }
      const seen = new Set([''])
      const distinct = values.filter((value) => !seen.has(value.toLowerCase()) && seen.add(value.toLowerCase()))
      const needsTyping = request.slot === 'subject'
      return distinct
        .slice(0, needsTyping ? undefined : MOST_VALUES)
        .map((value) => ({ value, description: 'recent', needsTyping }))
    },
  }
}

function valuesOf(message: Message, { slot, token }: SuggestionRequest): string[] {
  if (slot === 'scope') return [message.scope?.text ?? '']
  if (slot === 'subject') return [bareSubject(message)]
  if (slot === 'footerToken') return message.footers.map((footer) => footer.token.text)
  return message.footers
    .filter((footer) => footer.token.text.toLowerCase() === token?.toLowerCase())
    .map(({ value }) => value.text)
}
