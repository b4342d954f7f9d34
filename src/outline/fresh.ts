import { type Authoring, prepareAuthoring } from '../authoring/authoring.ts'
import { withBranchFields } from '../authoring/branch-fields.ts'
import { templateFacts } from '../authoring/template-facts.ts'
import { loadHookConfig } from '../config/load.ts'
import { PRESETS } from '../config/presets.ts'
import { commitId, currentBranch } from '../git/refs.ts'
import type { Repository } from '../git/repository.ts'
import type { Answers } from '../message/message.ts'
import { asksSubject } from '../prompt/flow/questions.ts'
import { firstLine, plural } from '../text/words.ts'
import { type GeneratedParts, stagedFileEntries } from './file.ts'

/** An outline as it would be generated now, before anybody types. */
export interface FreshOutline {
  authoring: Authoring
  answers: Answers
  entries: string[]
  parts: GeneratedParts
}

export function positionOfHead(repository: Repository): string {
  return `${commitId('HEAD', repository.root) ?? ''} ${currentBranch(repository) ?? ''}`
}

export async function freshOutline(
  repository: Repository,
  { noCommitNumber }: { noCommitNumber?: boolean },
): Promise<FreshOutline> {
  const config = await loadHookConfig(repository)
  const facts = await templateFacts(config, repository.root, currentBranch(repository))
  if (noCommitNumber) facts.commit_number = ''
  const authoring = await prepareAuthoring(repository, config, { facts })
  const entries = stagedFileEntries(repository)
  const fallback = config.types.find(({ name }) => name === 'chore') ?? config.types[0]
  // Rona's template gives a valid header without a subject.
  const isRonaTemplate = config.template?.source === PRESETS.rona?.template
  const answers = await withBranchFields(authoring, {
    ...authoring.blank,
    type: authoring.hints.type ?? config.prompt.defaultType ?? fallback?.name ?? '',
    subject: isRonaTemplate || !asksSubject(config) ? '' : `update ${plural(entries.length, 'file')}`,
  })
  const { type, scope, subject, fields } = authoring.composer.polish(answers)
  const values = {
    ...Object.fromEntries(Object.entries(facts).map(([name, value]) => [name, [value ?? ''].flat().join(',')])),
    commit_type: type,
    scope,
    message: subject,
    ...fields,
  }
  const lines = (await authoring.composer.write(answers)).split('\n').slice(1).filter(Boolean)
  const parts = { position: positionOfHead(repository), values, lines, files: entries.map(firstLine) }
  return { authoring, answers, entries, parts }
}
