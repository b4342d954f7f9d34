import picocolors from 'picocolors'

export type Colours = ReturnType<typeof picocolors.createColors>

/** Colour is for terminals, unless `NO_COLOR`, `FORCE_COLOR` or a flag says otherwise. */
export function coloursFor(stream: { isTTY?: boolean }, wanted?: boolean): Colours {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env
  const forced = FORCE_COLOR ? !/^(0|false)$/.test(FORCE_COLOR) : undefined
  const byDefault = !NO_COLOR && (forced ?? (Boolean(stream.isTTY) && TERM !== 'dumb'))
  return picocolors.createColors(wanted ?? byDefault)
}
