// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
const OBEYED = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g

/** Escapes the characters that a terminal would act on: escapes, other controls and direction overrides. Keeps tabs and newlines. */
export function printable(text: string): string {
  return text.replace(OBEYED, (char) => {
    const code = char.charCodeAt(0)
    return code > 0xff ? `\\u${code.toString(16)}` : `\\x${code.toString(16).padStart(2, '0')}`
  })
}

export function printableLine(text: string): string {
  return printable(text).replaceAll('\n', '\\n').replaceAll('\t', ' ')
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: they must not reach a message
export const CONTROLS = /\x1b\[[\d;]*[A-Za-z~]|[\x00-\x08\x0b-\x1f\x7f-\x9f]/g

/** Text for a message, without the colour codes and other controls that a paste or a program may bring. */
export function withoutControls(text: string): string {
  return text.replace(CONTROLS, '')
}
