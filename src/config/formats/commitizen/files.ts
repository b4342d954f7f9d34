import { basename, dirname, resolve } from 'node:path'
import { reasonOf } from '../../../text/errors.ts'
import { readConfigFile } from '../../load/file.ts'
import { isMap } from '../../schema/validate.ts'
import type { Session } from '../../session.ts'
import type { Layer } from '../../settings.ts'
import { readAdapter } from './adapter.ts'
import { GIT_CZ_FILE, gitCzOptions } from './git-cz.ts'
import { textOf } from './options.ts'

/** The layers of commitizen's files, and of the files that they name. A broken one is left out. */
export async function commitizenLayers(paths: string[], given: Session): Promise<Layer[]> {
  const session = { ...given, warn: given.warnOfLeftOut }
  const layers: Layer[] = []
  // Files that are named join the set while it is walked, and none is read twice.
  const queue = new Set(paths)
  for (const source of queue) {
    try {
      const { options, named } = await withoutExit(() => readFile(source, session))
      if (options) layers.push({ source, kind: 'commitizen', settings: await readAdapter(options, source, session) })
      for (const name of named) if (textOf(name)) queue.add(resolve(dirname(source), String(name)))
    } catch (error) {
      session.warn(`${reasonOf(error)} Until then its settings are not used.`)
    }
  }
  return layers
}

/** A file that was written for a prompt may end the process, say when nothing is staged. That must not stop a commit. */
async function withoutExit<Result>(run: () => Promise<Result>): Promise<Result> {
  const { exit } = process
  process.exit = () => {
    throw new Error('it calls process.exit')
  }
  try {
    return await run()
  } finally {
    process.exit = exit
  }
}

async function readFile(path: string, session: Session) {
  const data = await readConfigFile(path, 'config', session)
  if (GIT_CZ_FILE.test(path)) return { options: gitCzOptions(data), named: [] }
  if (basename(path) !== 'package.json') {
    // The Python tool of the same name keeps other settings in a `.cz.json`.
    return { options: isMap(data.commitizen) ? undefined : data, named: [data.czConfig] }
  }
  const options = isMap(data.commitizen) ? data.commitizen : undefined
  if (isMap(options?.changelog)) return { options: gitCzOptions(options.changelog), named: [] }
  const customizable = data['cz-customizable']
  return { options, named: [options?.czConfig, isMap(customizable) && customizable.config] }
}
