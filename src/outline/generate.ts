import { join } from 'node:path'
import { openDrafts } from '../drafts/drafts.ts'
import { runEditor } from '../git/editor.ts'
import { excludeChanges } from '../git/exclude.ts'
import { requireRepository } from '../git/repository.ts'
import { cleanUp } from '../message/cleanup.ts'
import { applyChanges, type Change } from '../system/changes.ts'
import { isFile, writeAtomically } from '../system/files.ts'
import { say, tell } from '../system/output.ts'
import { EXIT } from '../text/errors.ts'
import { IGNORE_FILE, markDisposable, OUTLINE_FILE, uncommittedOutline } from './file.ts'
import { freshOutline } from './fresh.ts'
import { warnOfLeftOvers } from './message.ts'
import { readRecord, saveRecord } from './record.ts'
import { refreshOutline } from './refresh.ts'
import { blankOutline, fromPrompt } from './text.ts'

export interface GenerateOptions {
  interactive?: boolean
  noCommitNumber?: boolean
  dryRun?: boolean
}

/** Writes `commit_message.md`, from the prompt or as an outline for the editor. */
export async function generate(cwd: string, options: GenerateOptions): Promise<number> {
  const repository = requireRepository(cwd)
  const fresh = await freshOutline(repository, options)
  const { authoring, parts } = fresh
  const before = readRecord(repository)?.parts
  const unsaved = uncommittedOutline(repository)
  const renewed = unsaved && refreshOutline(unsaved, before, fresh)
  if (renewed && before) warnOfLeftOvers(renewed, before.files, fresh.entries)
  const drafts = options.interactive ? openDrafts(repository, { isDryRun: options.dryRun }) : undefined
  const generated = drafts
    ? await fromPrompt(authoring, drafts, renewed)
    : renewed
      ? { text: renewed, opensEditor: true }
      : await blankOutline(fresh)
  if (!generated) return EXIT.cancelled

  const path = join(repository.root, OUTLINE_FILE)
  const write = (target: string, text: string, description: string): Change => ({
    description,
    apply: () => writeAtomically(target, text),
  })
  const backup = join(repository.gitDir, `${OUTLINE_FILE}.${Date.now()}`)
  const ignorePath = join(repository.root, IGNORE_FILE)
  applyChanges(
    [
      ...excludeChanges(repository, [OUTLINE_FILE, IGNORE_FILE]),
      ...(isFile(ignorePath) ? [] : [write(ignorePath, '', `create ${IGNORE_FILE}`)]),
      ...(unsaved && options.interactive ? [write(backup, unsaved, `keep the earlier outline as ${backup}`)] : []),
      write(
        path,
        generated.text,
        unsaved && !options.interactive
          ? `keep what you wrote in ${OUTLINE_FILE} and renew the rest; delete it to start afresh`
          : `write ${OUTLINE_FILE}`,
      ),
    ],
    options.dryRun,
  )
  if (options.dryRun) {
    say(`\n${generated.text.trimEnd()}`)
    return EXIT.ok
  }
  // The outline holds the words now.
  if (drafts) drafts.report({ type: 'discarded' })
  else if (!unsaved) markDisposable(repository, generated.text)
  const blank = generated.blank && { ...generated.blank, text: cleanUp(generated.text).text }
  saveRecord(repository, { parts, blank, noCommitNumber: options.noCommitNumber })
  const failure = generated.opensEditor ? runEditor(path, authoring.config.editor, repository.root) : undefined
  if (failure) tell(`${failure}. The outline is in ${path}.`)
  return EXIT.ok
}
