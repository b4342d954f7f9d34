import { prepareAuthoring } from '../authoring/authoring.ts'
import { withBranchFields } from '../authoring/branch-fields.ts'
import type { Config } from '../config/settings.ts'
import type { Repository } from '../git/repository.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { RELEASE_SCOPE } from './entry.ts'

/** The plainest message for a release commit that the repository's own rules accept. */
export async function releaseMessage(repository: Repository, config: Config, tag: string): Promise<string> {
  const authoring = await prepareAuthoring(repository, config)
  const types = config.types.map(({ name }) => name)
  for (const type of [
    ...types.filter((name) => /^(chore|build|release)$/.test(name)).sort((a) => (a === 'chore' ? -1 : 1)),
    ...types,
  ]) {
    const hasScope = config.template?.variables.has('scope') ?? true
    for (const parts of [
      ...(hasScope ? [{ scope: RELEASE_SCOPE, subject: tag }] : []),
      { subject: `release ${tag}` },
    ]) {
      const message = await authoring.composer.write(
        await withBranchFields(authoring, { ...authoring.blank, footers: [], type, ...parts }),
      )
      if ((await authoring.composer.lint(message)).valid) return message
    }
  }
  throw new UserError('the rules accept no plain release message. Give one with --message.', EXIT.failed)
}
