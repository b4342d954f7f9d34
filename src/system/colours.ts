import type picocolors from 'picocolors'

export type Colours = ReturnType<typeof picocolors.createColors>

/** Colour is for terminals, unless `NO_COLOR`, `FORCE_COLOR` or a flag says otherwise. */
export function coloursFor(stream: { isTTY?: boolean }, wanted?: boolean): Colours {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env
  const forced = FORCE_COLOR ? !/^(0|false)$/.test(FORCE_COLOR) : undefined
  return loadPicocolors().createColors(wanted ?? (!NO_COLOR && (forced ?? (Boolean(stream.isTTY) && TERM !== 'dumb'))))
}

/** As it loads, picocolors opens stdout to look for a terminal, which slows a hook. Under `NO_COLOR` it does not. */
function loadPicocolors(): typeof picocolors {
  const { NO_COLOR } = process.env
  process.env.NO_COLOR = '1'
  try {
    return require('picocolors')
  } finally {
    if (NO_COLOR === undefined) delete process.env.NO_COLOR
    else process.env.NO_COLOR = NO_COLOR
  }
}
