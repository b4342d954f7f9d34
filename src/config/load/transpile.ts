import { dirname, join } from 'node:path'
import { createJiti } from 'jiti'
import { STANDARD_TYPES } from '../defaults.ts'
import { resolveModule } from '../find/package.ts'
import { PRESETS } from '../presets.ts'
import type { Session } from '../session.ts'
import { HELPERS, isSelfContained } from './self-contained.ts'

/** Stand-ins for packages that a config imports but that may not be installed, such as cc-hooks in a Go repository. */
const STAND_INS = {
  ...HELPERS,
  '@commitlint/config-conventional': {
    parserPreset: 'conventional-changelog-conventionalcommits',
    rules: PRESETS['@commitlint/config-conventional']?.rules,
    prompt: { questions: { type: { enum: STANDARD_TYPES } } },
  },
  '@commitlint/config-angular': {
    parserPreset: { parserOpts: PRESETS['@commitlint/config-angular']?.commitlintParser },
    rules: PRESETS['@commitlint/config-angular']?.rules,
  },
}

/** Runs TypeScript, and JavaScript that Node will not load as it is, without the project's own `typescript`. */
export async function transpileAndRun(path: string, { stateDir, textOf }: Session): Promise<unknown> {
  // Looked for only when imported, since a failed search is slow.
  const has = (all: object, name: string) => Object.hasOwn(all, name) && !resolveModule(name, [dirname(path)])
  const jiti = createJiti(path, {
    // The default is the shared temporary folder, which is no place for code that will be run.
    fsCache: stateDir ? join(stateDir, 'transpiled') : false,
    moduleCache: false,
    virtualModules: new Proxy<Record<string, unknown>>(STAND_INS, { has }),
  })
  return jiti.evalModule(textOf(path), { filename: path, async: true, forceTranspile: true })
}

/** A module as plain JavaScript, if that can run with no loader. Else null, since undefined cannot be cached as JSON. */
export function compileIfSelfContained(path: string, source: string): string | null {
  const options = { source, filename: path, ts: /\.[cm]?ts$/.test(path), async: true }
  try {
    const code = createJiti(path, { fsCache: false }).transform(options)
    return isSelfContained(code) ? code : null
  } catch {
    // The loader will say what is wrong with it.
    return null
  }
}
