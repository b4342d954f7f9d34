import { tell } from '../system/output.ts'
import { printableLine } from '../text/printable.ts'
import { plural } from '../text/words.ts'
import type { Omission } from './entry.ts'

const SHOWN_UNASKED = 5
const LONGEST_LINE = 120

/** `unasked` marks the reasons that may be mistakes, which are reported even without `--explain`. */
const REASONS: Record<Omission['reason'], { noun: string; why: string; unasked?: boolean }> = {
  unparsed: { noun: 'commit', why: 'that did not parse', unasked: true },
  squashed: {
    noun: 'change',
    why: 'in the list of a squashed commit. Set release.squashLists to count such lists',
    unasked: true,
  },
  misspelt: { noun: 'line', why: 'not spelt as the footer "BREAKING CHANGE: "', unasked: true },
  denied: { noun: 'footer', why: 'saying that nothing breaks', unasked: true },
  quoted: { noun: 'breaking note', why: 'quoted from elsewhere' },
  reverted: { noun: 'change', why: 'cancelled out by reverting' },
  prereleased: { noun: 'change', why: 'asking for more than the version chosen for a later pre-release' },
}

/** Lists on stderr what did not count. */
export function reportLeftOut(leftOut: readonly Omission[], explains = false): void {
  for (const [reason, { noun, why, unasked }] of Object.entries(REASONS)) {
    const all = leftOut.filter((omission) => omission.reason === reason)
    if (all.length === 0 || !(explains || unasked)) continue
    const shown = explains ? all : all.slice(0, SHOWN_UNASKED)
    const lines = shown.map(({ commit, text }) => `  ${commit.slice(0, 7)} ${printableLine(shortened(text))}`)
    if (shown.length < all.length) lines.push(`  and ${all.length - shown.length} more, which --explain lists`)
    tell(`left out ${plural(all.length, noun)} ${why}:\n${lines.join('\n')}`)
  }
}

function shortened(text: string): string {
  return text.length > LONGEST_LINE ? `${[...text.slice(0, LONGEST_LINE)].slice(0, -1).join('')}…` : text
}
