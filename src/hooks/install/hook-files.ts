import { copyFileSync, lstatSync, readFileSync, readlinkSync, renameSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import type { Change } from '../../system/changes.ts'
import { isFile, readIfPresent, writeAtomically } from '../../system/files.ts'
import { decodeText, markedEncoding } from '../../text/decode.ts'
import { fileChange, shown } from './file-change.ts'
import { blockFormat, CHAINED_SUFFIX, isShim, shimFile, withBlock, withoutBlocks } from './shim.ts'

const EXECUTABLE = 0o755
const exists = (path: string) => lstatSync(path, { throwIfNoEntry: false }) !== undefined

/** Makes a hook file ours. Whatever was there is kept under another name and still runs. */
export function shimChanges(folder: string, hook: string, project: string): Change[] {
  const path = join(folder, hook)
  const chainedPath = path + CHAINED_SUFFIX
  const current = readIfPresent(path)
  if (!exists(path) || isShim(current)) {
    const content = shimFile(hook, project, exists(chainedPath) ? (readIfPresent(chainedPath) ?? '') : undefined)
    // Lines that someone added below our block are theirs.
    const added = current?.replaceAll('\r\n', '\n').split('# <<< cc-hooks <<<\n')[1] ?? ''
    return fileChange(path, content + added, `${current ? 'repair' : 'write'} ${shown(path)}`, EXECUTABLE)
  }

  const olderPath = `${path}.replaced-${Date.now()}`
  const setAside = {
    description: `keep an earlier ${hook} hook as ${shown(olderPath)}`,
    apply: () => renameSync(chainedPath, olderPath),
  }
  function apply() {
    // Copied first and replaced second, so that at no moment is there no hook.
    rmSync(chainedPath, { force: true })
    if (lstatSync(path).isSymbolicLink()) symlinkSync(readlinkSync(path), chainedPath)
    else copyFileSync(path, chainedPath)
    writeAtomically(path, shimFile(hook, project, current ?? ''), { mode: EXECUTABLE, replacesLink: true })
  }
  const hasOlder = exists(chainedPath) && readIfPresent(chainedPath) !== current
  return [
    ...(hasOlder ? [setAside] : []),
    { description: `write ${shown(path)}; your hook runs first, as ${hook}${CHAINED_SUFFIX}`, apply },
  ]
}

/** Puts our block into one of husky's scripts, beside the team's own commands. */
export function blockChanges(path: string, block: string, mustBeExecutable: boolean): Change[] {
  // sh can run neither CRLF nor UTF-16, so saving it plainly is a repair.
  const current = isFile(path) ? decodeText(readFileSync(path), path).replaceAll('\r\n', '\n') : undefined
  const content = current?.includes(block)
    ? current
    : withBlock(withoutBlocks(current ?? (mustBeExecutable ? '#!/bin/sh' : '')), block)
  const verb = current === undefined ? 'write' : blockFormat(current) ? 'repair' : 'add cc-hooks to'
  return fileChange(path, content, `${verb} ${shown(path)}`, mustBeExecutable ? EXECUTABLE : undefined)
}

/** Undoes either kind. */
export function removalChanges(path: string): Change[] {
  const bytes = isFile(path) ? readFileSync(path) : undefined
  const content = bytes && markedEncoding(bytes) ? decodeText(bytes, path) : bytes?.toString()
  if (content === undefined || !blockFormat(content)) return []
  const chainedPath = path + CHAINED_SUFFIX
  const hasAdditions = !/# <<< cc-hooks <<<\s*$/.test(content)
  if (isShim(content) && !hasAdditions && exists(chainedPath)) {
    return [{ description: `restore your ${shown(path)}`, apply: () => renameSync(chainedPath, path) }]
  }
  const rest = withoutBlocks(content)
  if ((isShim(content) && !hasAdditions) || rest === '' || rest === '#!/bin/sh')
    return [{ description: `remove ${shown(path)}`, apply: () => rmSync(path) }]
  return [{ description: `take cc-hooks out of ${shown(path)}`, apply: () => writeAtomically(path, rest) }]
}
