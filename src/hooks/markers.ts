import { readIfPresent, removeIfPresent } from '../system/files.ts'

/** A copy of the message file as the prompt left it. The editor wrapper skips the editor while the two are the same. */
export const doneMarker = (file: string) => `${file}.cc-done`

/** The message file as it was prefilled for the editor, without any diff, to tell whether the user edited it. */
export const prefillMarker = (file: string) => `${file}.cc-prefill`

/** GIT_AUTHOR_DATE and the message that the prompt linted. `sh/run.sh` skips commit-msg while both still match. */
export const checkedMarker = (file: string) => `${file}.cc-checked`

/** Removes all markers, and returns the prefill if there was one. */
export function takeMarkers(file: string): string | undefined {
  const prefill = readIfPresent(prefillMarker(file))
  if (prefill !== undefined) removeIfPresent(prefillMarker(file))
  for (const marker of [doneMarker(file), checkedMarker(file)]) removeIfPresent(marker)
  return prefill
}
