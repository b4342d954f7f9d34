import { layersOfData } from '../../src/config/load/layers.ts'
import { finishConfig } from '../../src/config/merge/finish.ts'
import { openSession } from '../../src/config/session.ts'
import { createLinter } from '../../src/rules/linter.ts'

export const SEED = 20_261_220

export async function configOf(settings = {}, kind = 'cc-hooks') {
  const session = openSession()
  return finishConfig(await layersOfData(settings, 'test-config', kind, session), session)
}

export async function linterOf(settings, kind) {
  return createLinter(await configOf(settings, kind))
}

/** The ids of the rules that object. */
export async function objections(message, settings, { kind, commit } = {}) {
  const { errors, warnings } = await (await linterOf(settings, kind)).lint(message, commit)
  return [...errors, ...warnings].map(({ name }) => name)
}
