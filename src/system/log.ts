import { printable } from '../text/printable.ts'

const LEVELS = ['off', 'error', 'warn', 'info', 'debug', 'trace'] as const
type Level = (typeof LEVELS)[number]

/** Logs to stderr when `CC_HOOKS_LOG` asks for it: `debug`, or filters such as `git=trace,config=debug`. */
export function log(module: string, level: Level, text: string): void {
  if (LEVELS.indexOf(level) > thresholdOf(module, process.env.CC_HOOKS_LOG)) return
  const prefix =
    level === 'warn' ? 'cc-hooks: warning:' : `${new Date().toISOString()} ${level.toUpperCase()} ${module}`
  process.stderr.write(`${prefix} ${printable(text)}\n`)
}

/** The filter with the longest matching module wins. */
function thresholdOf(module: string, filters = ''): number {
  let threshold = LEVELS.indexOf('warn')
  let longest = -1
  for (const filter of filters.toLowerCase().split(',').filter(Boolean)) {
    const [left = '', right] = filter.trim().split('=')
    const isBareLevel = right === undefined && LEVELS.includes(left as Level)
    const name = isBareLevel ? '' : left.replace(/^(cc[-_]hooks|rona)(::|$)/, '')
    const level = LEVELS.indexOf((isBareLevel ? left : (right ?? 'trace')) as Level)
    const applies = !name || module === name || module.startsWith(`${name}::`)
    if (applies && level !== -1 && name.length >= longest) [threshold, longest] = [level, name.length]
  }
  return threshold
}
