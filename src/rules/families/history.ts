import { isAutosquash, isMergeHeader } from '../../message/generated.ts'
import { slice } from '../../message/span.ts'
import type { Rule } from '../rule.ts'

const WIP = /\bwip\b|\bwork in progress\b|^[[(]?draft[\]):]/i

export const noWip: Rule = ({ header }) => {
  const match = WIP.exec(header.text)
  if (!match) return []
  const at = slice(header, match.index, match.index + match[0].length)
  return [{ at, message: 'the commit is marked as work in progress; finish or reword it' }]
}

/** A fixup is meant to be committed and squashed later, so by default the hook allows it and `lint` does not. */
export const noFixup: Rule<string> = ({ header }, { value, commit }) => {
  if (!isAutosquash(header.text) || (commit.isPending && value !== 'everywhere')) return []
  const at = slice(header, 0, header.text.indexOf('!') + 1)
  return [{ at, message: `a ${at.text} commit is left; fold it in with git rebase -i --autosquash` }]
}

export const noMerge: Rule = ({ header }, { commit }) => {
  if (!(commit.isMerge ?? isMergeHeader(header.text))) return []
  return [{ at: header, message: 'merge commits are not allowed; rebase instead' }]
}
