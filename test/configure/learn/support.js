import { parse } from 'yaml'
import { learnConfig } from '../../../src/configure/learn/learn.ts'
import { configOf } from '../../support/engine.js'

/** What `config learn` makes of a folder: the text, and the config that it loads as. */
export async function learnIn({ path }) {
  const { text } = await learnConfig({ root: path, folders: [path] })
  return { text, config: await configOf(parse(text) ?? {}) }
}
