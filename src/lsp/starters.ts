import { writeWithGap } from '../authoring/branch-fields.ts'
import { guessHeader } from '../authoring/guess.ts'
import { openDrafts } from '../drafts/drafts.ts'
import { shieldComments } from '../message/cleanup.ts'
import type { Starters } from './commit-box.ts'
import type { MessageDocument } from './message-document.ts'
import type { Tools } from './tools.ts'

/** The first guess in a clone must read the history. After a click on the button, waiting beats a poor guess. */
const PATIENCE_MS = 10_000

/** The messages that an empty box could start from. Asking changes nothing: a saved message stays until it is committed. */
export async function starters({ cleanup }: MessageDocument, { authoring, suggest }: Tools): Promise<Starters> {
  const { pending } = openDrafts(authoring.repository, { isDryRun: true })
  const { answers } = await guessHeader(authoring, { suggest, patienceMs: PATIENCE_MS })
  return {
    suggested: shieldComments(await writeWithGap(authoring, answers), cleanup),
    kept: pending && shieldComments(pending.message, cleanup),
  }
}
