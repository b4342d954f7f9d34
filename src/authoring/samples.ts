import { recentMessages } from '../git/history.ts'
import type { Authoring } from './authoring.ts'
import { withBranchFields } from './branch-fields.ts'

const RECENT_COMMITS = 50

/** A message that the rules accept: a plain one, else one of the latest commits', else one that Git writes. */
export async function acceptedSample(authoring: Authoring): Promise<string | undefined> {
  const { composer, config, blank, repository } = authoring
  const answers = { ...blank, type: config.types[0]?.name ?? '', subject: 'try the hooks' }
  const plain = await composer.write(await withBranchFields(authoring, answers))
  if ((await composer.lint(plain)).valid) return plain
  const recent = recentMessages(repository.root, RECENT_COMMITS)
  return firstJudged(authoring, [...recent, "Merge branch 'main'"], true)
}

/** A message that the rules reject, even with `fix: true`. */
export function rejectedSample(authoring: Authoring): Promise<string | undefined> {
  return firstJudged(authoring, ['did things', `Did ${'things '.repeat(50)}.\nAnd more.`], false)
}

async function firstJudged({ composer }: Authoring, messages: string[], asValid: boolean): Promise<string | undefined> {
  for (const message of messages) if ((await composer.lint(message)).valid === asValid) return message
  return undefined
}
