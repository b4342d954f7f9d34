import type { Field } from '../config/schema/field.ts'
import { branchNames } from '../git/branches.ts'
import { outputOfCommand } from '../git/shell-command.ts'
import { reasonOf } from '../text/errors.ts'
import { LIMITS } from '../text/limits.ts'
import { extractAll } from '../text/pattern.ts'
import { prefetchSource } from './field-default.ts'

export interface Prefetched {
  values: string[]
  /** Why there are none. The field then falls back to typing. */
  failure?: string
}

export async function prefetch(field: Field, root: string, branch = ''): Promise<Prefetched> {
  if (!field.prefetch) return { values: [] }
  const { command, extractRegex, deduplicate } = field.prefetch
  const source = prefetchSource(field)
  try {
    const listBranches = async () => branchNames(root).join('\n')
    const text =
      source === 'branch' ? branch : source === 'branches' ? await listBranches() : await runCommand(command, root)
    const lines = text.split(/\r?\n/).filter((line) => line.trim())
    const values = lines.flatMap((line) => (extractRegex ? extractAll(line, extractRegex) : line.trim()))
    return { values: deduplicate ? [...new Set(values)] : values }
  } catch (error) {
    return { values: [], failure: `the prefetch for ${field.name} ${reasonOf(error)}; type the value` }
  }
}

function runCommand(command: string | undefined, cwd: string): Promise<string> {
  if (!command) throw new Error('has no command')
  return outputOfCommand(command, cwd, { ms: LIMITS.prefetchMs, bytes: LIMITS.prefetchBytes })
}
