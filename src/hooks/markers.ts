import { existsSync, readFileSync, unlinkSync } from 'node:fs'

/** A copy of the message file as the prompt left it. The editor wrapper skips the editor while the two are the same. */
export const doneMarker = (file: string) => `${file}.cc-done`

/** A copy of the message file as it was prefilled for the editor, to tell whether anyone wrote in it. */
export const prefillMarker = (file: string) => `${file}.cc-prefill`

/** Removes both markers, and returns the prefill if there was one. */
export function takeMarkers(file: string): Buffer | undefined {
  const prefill = existsSync(prefillMarker(file)) ? readFileSync(prefillMarker(file)) : undefined
  if (prefill) unlinkSync(prefillMarker(file))
  if (existsSync(doneMarker(file))) unlinkSync(doneMarker(file))
  return prefill
}
