import { printable } from '../text/printable.ts'

/** Prints a line of plain text on stdout. Control characters are escaped. */
export function say(text: string): void {
  process.stdout.write(`${printable(text)}\n`)
}

/** Prints a notice on stderr. */
export function tell(text: string): void {
  process.stderr.write(`cc-hooks: ${printable(text)}\n`)
}

/** JSON leaves C1 controls and direction overrides as they are, and a terminal would obey them. */
export function toJson(value: unknown, indent?: number): string {
  const json = JSON.stringify(value, null, indent)
  return json.replace(
    /[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}
