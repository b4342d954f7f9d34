import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { loadConfig, loadHookConfig } from '../../config/load.ts'
import { findRepository } from '../../git/repository.ts'
import { applyChanges } from '../../system/changes.ts'
import { isFile, isFolder, writeAtomically } from '../../system/files.ts'
import { say } from '../../system/output.ts'
import { ownCommand } from '../../system/package.ts'
import { EXIT, UserError } from '../../text/errors.ts'
import { shellWord } from '../../text/words.ts'
import { explainConvention, NPX_ADVICE } from './convention.ts'
import { hasBlock, withBlock } from './marked-block.ts'

const USUAL_FILES = ['AGENTS.md', 'CONTRIBUTING.md', 'CLAUDE.md', '.github/CONTRIBUTING.md', 'docs/CONTRIBUTING.md']

export interface ExplainOptions {
  /** `write` keeps the text in a file, and `check` fails if the text there is stale. */
  mode: 'print' | 'write' | 'check'
  file?: string
  dryRun: boolean
}

export async function explainConfig({ mode, file, dryRun }: ExplainOptions): Promise<void> {
  const repository = findRepository(process.cwd())
  const options = { isShared: mode !== 'print' }
  const text = await explainConvention(await (repository ? loadHookConfig(repository, options) : loadConfig(options)))
  if (mode === 'print') return say(text)

  for (const path of file ? [resolve(file)] : usualFiles(repository?.root ?? process.cwd())) {
    if (isFolder(path)) throw new UserError(`${path} is a folder. Name a file, such as AGENTS.md.`)
    const before = isFile(path) ? readFileSync(path) : Buffer.alloc(0)
    const after = withBlock(before, text, path)
    // Release 0.1 wrote no advice about npx, and an upgrade must not fail a team's CI.
    const isCurrent = !after || (mode === 'check' && !withBlock(before, text.replace(NPX_ADVICE, ''), path))
    if (isCurrent) say(`✔ ${path} is up to date`)
    else if (mode === 'check') {
      const state = hasBlock(before)
        ? 'describes another convention than the config'
        : 'does not describe the convention'
      const remedy = writeCommand(file?.startsWith('-') ? path : (file ?? path))
      throw new UserError(`${path} ${state}. Run: ${remedy}`, EXIT.failed)
    } else {
      const change = { description: `write the convention into ${path}`, apply: () => writeAtomically(path, after) }
      applyChanges([change], dryRun)
    }
  }
}

/** Without the `--config` of this run, the command would write the text of another config. */
function writeCommand(file: string): string {
  const config = process.env.CC_HOOKS_CONFIG
  return ownCommand(`config explain${config ? ` --config ${shellWord(config)}` : ''} --write ${shellWord(file)}`)
}

/** The usual files that have our markers already, else AGENTS.md. */
function usualFiles(root: string): string[] {
  const paths = USUAL_FILES.map((name) => join(root, name))
  const holding = paths.filter((path) => isFile(path) && hasBlock(readFileSync(path)))
  return holding.length > 0 ? holding : paths.slice(0, 1)
}
