import { relative, resolve } from 'node:path'
import { loadHookConfig } from '../../config/load.ts'
import type { Suggestion } from '../../config/provider.ts'
import { refNames } from '../../git/refs.ts'
import { requireRepository } from '../../git/repository.ts'
import { readStatus } from '../../git/status.ts'
import { createSuggester } from '../../suggest/suggester.ts'
import { type Command, type Completion, flagsOf, GLOBAL_FLAGS } from '../command.ts'

/** What could stand in place of the last word, or `files` to leave it to the shell. */
export async function candidates(commands: readonly Command[], words: string[]): Promise<Suggestion[] | 'files'> {
  const typed = words.slice(0, -1)
  const current = words.at(-1) ?? ''
  const command = typed.flatMap((word) => commands.filter(({ name, short }) => word === name || word === short))[0]
  const flags = command ? flagsOf(command) : GLOBAL_FLAGS
  const previous = flags.find(({ name, short }) => [`--${name}`, `-${short}`].includes(typed.at(-1) ?? ''))
  if (previous?.value && !current.startsWith('-')) return valuesOf(previous.completes ?? [], typed)
  if (current.startsWith('-')) return flags.map(({ name, help }) => ({ value: `--${name}`, description: help }))
  if (!command) {
    return commands
      .filter(({ isHidden }) => !isHidden)
      .map(({ name, summary }) => ({ value: name, description: summary }))
  }
  return valuesOf(
    command.name === 'config' && typed.some((word) => word === 'create' || word === '-c')
      ? ['local', 'global']
      : (command.completes ?? []),
    typed,
  )
}

async function valuesOf(completion: Completion, typed: string[]): Promise<Suggestion[] | 'files'> {
  if (completion === 'files') return completion
  if (typeof completion !== 'string') return completion.map((value) => ({ value }))
  const repository = requireRepository(process.cwd())
  const { root } = repository
  if (completion === 'changed') {
    return readStatus(root, 'all').map(({ path }) => ({ value: relative('.', resolve(root, path)) }))
  }
  if (completion === 'branches') return refNames(root).map((value) => ({ value }))
  const config = await loadHookConfig(repository, { isCautious: true })
  const type = typed[typed.findIndex((word) => word === '-t' || word === '--type') + 1]
  return createSuggester({ config, repository, hints: {}, warn: () => {} })({
    slot: completion === 'types' ? 'type' : 'scope',
    type,
  })
}
