import { type Span, slice } from '../span.ts'
import type { MatchStep } from './compile.ts'

interface Trail {
  step: MatchStep
  at: number
  previous?: Trail
}

// Bounds the work of testing a field's pattern at each place where the field could end.
const LONGEST_GUARDED = 200

/**
 * Matches one line against the steps from `entry` up to the next newline. It backtracks, but takes each fork at most
 * once per position, so its time is linear in the line.
 */
export function matchLine(steps: readonly MatchStep[], entry: number, line: Span): Map<string, Span> | undefined {
  const { text } = line
  const tried: Uint8Array[] = []
  const pending: [index: number, at: number, trail: Trail | undefined][] = [[entry, 0, undefined]]
  for (let thread = pending.pop(); thread; thread = pending.pop()) {
    let [index, at, trail] = thread
    for (let alive = true; alive; ) {
      const step = steps[index++]
      if (!step || step.op === 'newline') {
        if (at === text.length) return captures(trail, line)
        break
      }
      switch (step.op) {
        case 'text':
          alive = text.startsWith(step.text, at)
          at += step.text.length
          break
        case 'space':
          // Git trims lines, so a space at either end may be gone.
          if (text[at] === ' ') at++
          else alive = at === 0 || at === text.length || (Boolean(step.mayBeShared) && text[at - 1] === ' ')
          break
        case 'class':
          alive =
            at < text.length && !(step.stop && text.startsWith(step.stop, at)) && step.pattern.test(text.charAt(at++))
          break
        case 'jump':
          index = step.to
          break
        case 'fork': {
          const seen = tried[index] ?? new Uint8Array(text.length + 1)
          tried[index] = seen
          alive = !seen[at]
          seen[at] = 1
          if (alive) pending.push([step.second, at, trail])
          index = step.first
          break
        }
        default:
          if (step.op === 'close' && step.guard && trail) {
            alive = at - trail.at <= LONGEST_GUARDED && step.guard.test(text.slice(trail.at, at))
          }
          trail = { step, at, previous: trail }
      }
    }
  }
  return undefined
}

/** The items of a loop come back as one comma-separated value. */
function captures(last: Trail | undefined, line: Span): Map<string, Span> {
  const found = new Map<string, Span>()
  const closes: { name: string; end: number }[] = []
  for (let trail = last; trail; trail = trail.previous) {
    if (trail.step.op === 'close') {
      closes.push({ name: trail.step.name, end: trail.at })
      continue
    }
    const close = closes.pop()
    if (!close || close.end === trail.at) continue
    const span = slice(line, trail.at, close.end)
    const name = close.name.replace('[]', '')
    const later = name === close.name ? undefined : found.get(name)
    found.set(name, later ? { text: `${span.text},${later.text}`, start: span.start } : span)
  }
  return found
}
