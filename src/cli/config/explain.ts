import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { explainConvention } from '../../authoring/explain/explain.ts'
import { loadConfig, loadHookConfig } from '../../config/load.ts'
import { findRepository } from '../../git/repository.ts'
import { applyChanges } from '../../system/changes.ts'
import { isFile, isFolder, writeAtomically } from '../../system/files.ts'
import { say } from '../../system/output.ts'
import { EXIT, UserError } from '../../text/errors.ts'
import { shellWord } from '../../text/words.ts'
import type { Call } from '../command.ts'
import { hasBlock, withBlock } from './marked-block.ts'

const USUAL_FILES = ['AGENTS.md', 'CONTRIBUTING.md', 'CLAUDE.md', '.github/CONTRIBUTING.md', 'docs/CONTRIBUTING.md']

export async function explain(call: Call, argument?: string): Promise<void> {
  const isKept = call.has('write') || call.has('check')
  if (argument && !isKept) throw new UserError(`to keep the text in ${argument}, put --write before it.`)
  const repository = findRepository(process.cwd())
  const options = { isShared: isKept }
  const text = await explainConvention(await (repository ? loadHookConfig(repository, options) : loadConfig(options)))
  if (!isKept) return say(text)

  const named = call.text('check') ?? call.text('write') ?? argument
  for (const path of named ? [resolve(named)] : usualFiles(repository?.root ?? process.cwd())) {
    if (isFolder(path)) throw new UserError(`${path} is a folder. Name a file, such as AGENTS.md.`)
    const before = isFile(path) ? readFileSync(path) : Buffer.alloc(0)
    const after = withBlock(before, text, path)
    if (!after) say(`✔ ${path} is up to date`)
    else if (call.has('check')) {
      const state = hasBlock(before)
        ? 'describes another convention than the config'
        : 'does not describe the convention'
      const remedy = writeCommand(named?.startsWith('-') ? path : (named ?? path))
      throw new UserError(`${path} ${state}. Run: ${remedy}`, EXIT.failed)
    } else {
      const change = { description: `write the convention into ${path}`, apply: () => writeAtomically(path, after) }
      applyChanges([change], call.has('dry-run'))
    }
  }
}

/** Without the `--config` of this run, the command would write the text of another config. */
function writeCommand(file: string): string {
  const config = process.env.CC_HOOKS_CONFIG
  return `cc-hooks config explain${config ? ` --config ${shellWord(config)}` : ''} --write ${shellWord(file)}`
}

/** Those that hold the text already, else AGENTS.md. */
function usualFiles(root: string): string[] {
  const paths = USUAL_FILES.map((name) => join(root, name))
  const holding = paths.filter((path) => isFile(path) && hasBlock(readFileSync(path)))
  return holding.length > 0 ? holding : paths.slice(0, 1)
}
