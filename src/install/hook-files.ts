import { copyFileSync, lstatSync, readFileSync, readlinkSync, rmSync, symlinkSync } from 'node:fs'
import { basename, join } from 'node:path'
import type { Change } from '../system/changes.ts'
import { isFile, readIfPresent, rename, writeAtomically } from '../system/files.ts'
import { decodeText, markedEncoding } from '../text/decode.ts'
import { displayPath, isExecutable } from './file-change.ts'
import { REINSTALL, type SetupFinding } from './findings.ts'
import {
  blockFormat,
  CHAINED_SUFFIX,
  HOOK_FORMAT,
  hookBlock,
  isOursAlone,
  type Predecessors,
  SHEBANG,
  shellOf,
  withBlock,
  withoutBlock,
  withoutComments,
} from './hook-block.ts'
import { managerConfigs } from './manager-config.ts'
import type { HookSetup } from './setup.ts'

const EXECUTABLE = 0o755
const statOf = (path: string) => lstatSync(path, { throwIfNoEntry: false })

// Scripts are handled a byte to a character, so that someone else's comes back exactly, whatever its encoding.
const asBytes = (text: string) => Buffer.from(text).toString('latin1')
const save = (path: string, script: string, options = {}) =>
  writeAtomically(path, Buffer.from(script, 'latin1'), options)

function readScript(path: string): string | undefined {
  const bytes = isFile(path) ? readFileSync(path) : undefined
  return bytes && markedEncoding(bytes) ? asBytes(decodeText(bytes, path)) : bytes?.toString('latin1')
}

/** Installs a hook that Git runs itself. A shell script gets our block; any other hook is moved aside and still runs. */
export function gitHookChanges(path: string, project: string, hook = basename(path)): Change[] {
  const movedPath = path + CHAINED_SUFFIX
  const current = readScript(path)
  const isLink = statOf(path)?.isSymbolicLink()
  if (!statOf(path) || blockFormat(current)) {
    return blockChanges(
      path,
      project,
      'executable',
      { moved: statOf(movedPath) && (readScript(movedPath) ?? '') },
      hook,
    )
  }

  // Another tool has written over our hook, and with it over the call to the one before.
  const olderPath = `${path}.replaced-${Date.now()}`
  const setAside = {
    description: `keep an earlier hook as ${displayPath(olderPath)}`,
    apply: () => rename(movedPath, olderPath),
  }
  const older = statOf(movedPath) ? [setAside] : []
  if (!isLink && isExecutable(path) && shellOf(current ?? '')) {
    return [...older, ...blockChanges(path, project, 'executable', {}, hook)]
  }

  function apply() {
    // Copied first and replaced second, so that at no moment is there no hook.
    if (isLink) symlinkSync(readlinkSync(path), movedPath)
    else copyFileSync(path, movedPath)
    const block = asBytes(hookBlock(hook, project, { moved: current ?? '' }))
    save(path, SHEBANG + block, { mode: EXECUTABLE, replacesLink: true })
  }
  const description = `write ${displayPath(path)}; your hook runs first, as ${basename(movedPath)} (if Git tracks one, commit both)`
  return [...older, { description, apply }]
}

/** Puts our block into a shell script, or makes a script of it. */
export function blockChanges(
  path: string,
  project: string | undefined,
  kind: 'executable' | 'husky',
  others: Predecessors = {},
  hook = basename(path),
): Change[] {
  // sh can run neither CRLF nor UTF-16, so saving it plainly is a repair.
  const current = readScript(path)?.replaceAll('\r\n', '\n')
  const hasRest = current !== undefined && !isOursAlone(current)
  const block = asBytes(hookBlock(hook, project, { ...others, rest: hasRest ? kind : undefined }))
  const script = withBlock(withoutBlock(current ?? (kind === 'husky' ? '' : SHEBANG)), block)
  const mode = kind === 'executable' && !isExecutable(path) ? EXECUTABLE : undefined
  if (!mode && current !== undefined && readFileSync(path, 'latin1') === script) return []
  const verb = current === undefined ? 'write' : blockFormat(current) ? 'repair' : 'add cc-hooks to'
  return [{ description: `${verb} ${displayPath(path)}`, apply: () => save(path, script, { mode }) }]
}

/** Undoes either kind. Lines that someone has added are never dropped. */
export function removalChanges(path: string): Change[] {
  const current = readScript(path)
  if (current === undefined || !blockFormat(current) || statOf(path)?.isSymbolicLink()) return []
  const movedPath = path + CHAINED_SUFFIX
  const isAlone = isOursAlone(current)
  const keepRest = (target: string, description: string) => ({
    description,
    apply: () => save(target, withoutBlock(current)),
  })
  if (statOf(movedPath)) {
    const added = isAlone
      ? []
      : [keepRest(`${path}.added`, `keep the lines that were added to our hook as ${displayPath(path)}.added`)]
    return [...added, { description: `restore your ${displayPath(path)}`, apply: () => rename(movedPath, path) }]
  }
  return [
    isAlone
      ? { description: `remove ${displayPath(path)}`, apply: () => rmSync(path) }
      : keepRest(path, `take cc-hooks out of ${displayPath(path)}`),
  ]
}

export const scriptPath = ({ huskyDir, gitHooksDir }: HookSetup, hook: string) => join(huskyDir ?? gitHooksDir, hook)

/** What is wrong with one hook's script, which says more than that it failed to run. */
export function inspectHook(setup: HookSetup, hook: string, path = scriptPath(setup, hook)): SetupFinding[] {
  const { huskyDir, gitHooksDir, repository } = setup
  const content = readIfPresent(path)
  const problem = (text: string): SetupFinding[] => [['problem', `${displayPath(path)} ${text}. ${REINSTALL}`]]
  if (content === undefined) return problem('is missing')
  if (content.includes('\0') || markedEncoding(Buffer.from(content))) {
    return problem('is saved as UTF-16 or with a BOM, which sh cannot run')
  }
  if (content.includes('\r\n')) return problem('has CRLF line endings, which sh cannot run')
  const format = blockFormat(content)
  const configs = /lefthook|pre.commit/.test(content) ? managerConfigs(repository.root).map(readIfPresent) : []
  const isManaged = configs.some((text = '') => withoutComments(text).includes(`cc-hooks hook ${hook}`))
  if (!format && !isManaged && !content.includes('cc-hooks hook')) return problem('does not call cc-hooks')
  if (format && format > HOOK_FORMAT) return problem('was written by a later cc-hooks')
  if ((!huskyDir || huskyDir === gitHooksDir) && !isExecutable(path)) return problem('is not executable')
  return [['ok', `${displayPath(path)} calls cc-hooks`]]
}

/** What a hook's script runs beside our block. */
export function othersInScript(path: string): string {
  return `${withoutBlock(readIfPresent(path) ?? '')}\n${readIfPresent(path + CHAINED_SUFFIX) ?? ''}`
}
