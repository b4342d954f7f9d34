/**
 * Keeps V8's optimizing compiler off until a job has proved long. On a job of about a second it costs more than it
 * saves, as it maps and frees tens of megabytes and takes the core that Git needs. Returns a function that counts the
 * items done. Below `from` of them, setting the flag would cost more.
 */
export function paceOptimizer({ from, worthwhileFrom }: { from: number; worthwhileFrom: number }) {
  let count = 0
  let isOff = false
  return (items: number): void => {
    count += items
    if (isOff === (count >= from && count < worthwhileFrom)) return
    isOff = !isOff
    try {
      const v8: typeof import('node:v8') = require('node:v8')
      v8.setFlagsFromString(isOff ? '--no-opt' : '--opt')
    } catch {
      // A runtime without V8 has nothing to set.
    }
  }
}
