import { prepareAuthoring } from '../authoring/authoring.ts'
import { guessHeader } from '../authoring/guess.ts'
import { loadHookConfig } from '../config/load.ts'
import { requireRepository } from '../git/repository.ts'
import { say, tell, toJson } from '../system/output.ts'
import { EXIT } from '../text/errors.ts'

export async function printGuess(cwd: string, sentence: string, asJson: boolean): Promise<number> {
  const repository = requireRepository(cwd)
  const authoring = await prepareAuthoring(repository, await loadHookConfig(repository))
  const guess = await guessHeader(authoring, { sentence, patienceMs: Infinity })
  const { types, scopes, answers, header, isTypeLikely, otherTypes } = guess
  if (asJson) {
    const parts = { subject: answers.subject || null, ticket: authoring.hints.ticket ?? null, header: header || null }
    say(toJson({ types, scopes, ...parts, isTypeLikely, otherTypes }))
    return EXIT.ok
  }
  say(header)
  if (sentence && answers.type && !isTypeLikely) tell(`no type could be guessed, so choose one: ${types.join(', ')}`)
  else if (sentence && otherTypes.length > 0) tell(`other likely types: ${otherTypes.join(', ')}`)
  return EXIT.ok
}
