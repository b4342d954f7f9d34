import { parseArgs } from 'node:util'
import { STANDARD_TYPES } from '../../../config/defaults.ts'
import type { ProjectFiles } from './project-files.ts'
import { FLAG, TEXT, TEXTS, Translation } from './translation.ts'

interface Settings {
  types: string[]
  scopes: string
  'force-scope': boolean
  strict: boolean
}

export function translateConventionalPreCommit(files: ProjectFiles): Translation | undefined {
  const hook = files.hook('conventional-pre-commit')
  if (!hook) return undefined
  const { values, positionals } = parseArgs({ args: hook.args, strict: false, options: { scopes: { type: 'string' } } })
  // A line of shell also has the message's file, such as `$1`.
  const listed = positionals.filter((word) => !/[${},/]/.test(word))
  const { verbose, 'no-color': _, ...flags } = values
  const out = new Translation(`${hook.file} (conventional-pre-commit)`, 'commits', {
    ...flags,
    ...(listed.length > 0 && { types: listed }),
  })
  const { types = Object.keys(STANDARD_TYPES), ...settings } = out.read<Settings>({
    types: TEXTS,
    scopes: TEXT,
    'force-scope': FLAG,
    strict: FLAG,
  })

  const implied = types.includes('feat') || types.includes('fix') ? [] : ['feat', 'fix']
  out.types({ names: [...implied, ...types], isAnyCase: true }, 'types')
  if (settings.scopes) out.rule('scope-enum', [2, 'always', settings.scopes.split(',')], 'scopes')
  if (settings['force-scope']) out.rule('scope-empty', [2, 'never'], 'force-scope')
  if (settings.strict) {
    out.rule('no-fixup', [2, 'always', 'everywhere'], 'strict')
    out.skip('strict, for merge commits (the rule no-merge does that)')
  } else out.add('ignores', '(?i)^merge\\b', 'strict')
  return out
}
