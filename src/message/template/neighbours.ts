import type { Template, TemplateNode } from './tree.ts'

/** `AB-12`, `sc-12`, `#12` and `acme/app#12`, but not the names of standards. */
const TICKET = /^(?:(?!(?:UTF|SHA|ISO|AES|CVE|RFC)-)[A-Z][A-Z\d_]*-\d\w*|(?:sc|gh)-\d+|[\w./-]*#\d+)$/
const ALWAYS_WRITTEN = ['commit_type', 'branch_name', 'date', 'time', 'author', 'email', 'commit_number']

/** The variables separated from the subject only by spaces, whose values could be confused with its words. */
export function neighboursOfSubject(nodes: readonly TemplateNode[]): Set<TemplateNode> {
  const found = new Set<TemplateNode>()
  const subject = nodes.findIndex((node) => node.kind === 'variable' && node.name === 'message')
  if (subject === -1) return new Set(nodes.flatMap(branchesOf).flatMap((branch) => [...neighboursOfSubject(branch)]))

  /** Collects variables up to the first punctuation. True if these nodes may render without any punctuation. */
  function walk(run: readonly TemplateNode[], isBackwards: boolean): boolean {
    return (isBackwards ? run.toReversed() : run).every((node) => {
      if (node.kind === 'text') return /^ *$/.test(node.text)
      if (node.kind === 'variable') return found.add(node)
      // A block with punctuation is recognized by it, and may be absent.
      for (const branch of branchesOf(node)) if (isBare(branch)) walk(branch, isBackwards)
      return true
    })
  }
  walk(nodes.slice(0, subject), true)
  walk(nodes.slice(subject + 1), false)
  return found
}

export function isBare(nodes: readonly TemplateNode[]): boolean {
  return nodes.every((node) => node.kind !== 'text' || !node.text.trim())
}

function branchesOf(node: TemplateNode): TemplateNode[][] {
  return node.kind === 'if' ? [node.whenTrue, node.whenFalse] : node.kind === 'for' ? [node.body] : []
}

/** How a neighbour's value is told from a word of the subject: by a pattern, by its position, or not at all. */
export function signOf(name: string, { fields, hints }: Template): RegExp | 'place' | undefined {
  const validation = fields.get(name)
  if (validation) return validation
  const isRequired = fields.has(name) && !hints.optional?.has(name)
  if (name === 'ticket') return hints.ticket ?? (isRequired ? /\d/ : TICKET)
  return isRequired || (!fields.has(name) && ALWAYS_WRITTEN.includes(name)) ? 'place' : undefined
}
