import { readIfPresent, removeIfPresent } from '../system/files.ts'

/** A copy of the message file as the prompt left it. The editor wrapper skips the editor while the two are the same. */
export const doneMarker = (file: string) => `${file}.cc-done`

/** The message file as it was prefilled for the editor, without any diff, to tell whether anyone wrote in it. */
export const prefillMarker = (file: string) => `${file}.cc-prefill`

/** Git's date for this commit, and then the message that the prompt has checked. `sh/run.sh` lets just that through. */
export const checkedMarker = (file: string) => `${file}.cc-checked`

/** Removes all markers, and returns the prefill if there was one. */
export function takeMarkers(file: string): string | undefined {
  const prefill = readIfPresent(prefillMarker(file))
  if (prefill !== undefined) removeIfPresent(prefillMarker(file))
  for (const marker of [doneMarker(file), checkedMarker(file)]) removeIfPresent(marker)
  return prefill
}
