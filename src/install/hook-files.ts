import { copyFileSync, lstatSync, readFileSync, readlinkSync, rmSync, symlinkSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import type { Change } from '../system/changes.ts'
import { isFile, namesIn, readIfPresent, rename, writeAtomically } from '../system/files.ts'
import { slashPath } from '../system/paths.ts'
import { decodeText, markedEncoding } from '../text/decode.ts'
import { callsHook, callVariables } from './call-line.ts'
import { displayPath, isExecutable } from './file-change.ts'
import { runInstall, type SetupFinding } from './findings.ts'
import {
  type BlockSpec,
  blockFormat,
  CHAINED_SUFFIX,
  hasWorkingBlock,
  hookBlock,
  isOursAlone,
  SHEBANG,
  shellOf,
  withHookBlock,
  withoutComments,
  withoutHookBlock,
} from './hook-block.ts'
import { managerConfigs } from './manager-config.ts'
import { type HookSetup, isInWorktree, realPath } from './setup.ts'

/** A guard stands near the top of a script, so only this many characters are searched for one. */
const GUARD_REACH = 2000
const EXECUTABLE = 0o755
const statOf = (path: string) => lstatSync(path, { throwIfNoEntry: false })

// Scripts are handled a byte to a character, so that someone else's comes back exactly, whatever its encoding.
const asBytes = (text: string) => Buffer.from(text).toString('latin1')
const asText = (script: string) => Buffer.from(script, 'latin1').toString()
const save = (path: string, script: string, options = {}) =>
  writeAtomically(path, Buffer.from(script, 'latin1'), options)

function readScript(path: string): string | undefined {
  const bytes = isFile(path) ? readFileSync(path) : undefined
  return bytes && markedEncoding(bytes) ? asBytes(decodeText(bytes, path)) : bytes?.toString('latin1')
}

/** Installs a hook that Git runs itself. A shell script gets our block; any other hook is moved aside and still runs. */
export function gitHookChanges(path: string, setup: HookSetup, hook = basename(path)): Change[] {
  const movedPath = path + CHAINED_SUFFIX
  const current = readScript(path)
  const isLink = statOf(path)?.isSymbolicLink()
  const spec = blockSpec(setup, path, hook, 'git')
  if (!blockFormat(current) && hasUsersCall(path) && !whyItCannotRun(path, readIfPresent(path) ?? '', 'git')) return []
  if (!statOf(path) || blockFormat(current)) {
    return blockChanges(path, { ...spec, moved: statOf(movedPath) && (readScript(movedPath) ?? '') })
  }

  // Another tool has written over our hook, and with it over the call to the one before.
  const olderPath = `${path}.replaced-${Date.now()}`
  const setAside = {
    description: `keep an earlier hook as ${displayPath(olderPath)}`,
    paths: [movedPath, olderPath],
    apply: () => rename(movedPath, olderPath),
  }
  const older = statOf(movedPath) ? [setAside] : []
  if (!isLink && isExecutable(path) && shellOf(current ?? '')) {
    return [...older, ...blockChanges(path, spec)]
  }

  function apply() {
    // Copied first and replaced second, so that at no moment is there no hook.
    if (isLink) symlinkSync(readlinkSync(path), movedPath)
    else copyFileSync(path, movedPath)
    const block = asBytes(hookBlock({ ...spec, moved: current ?? '' }))
    save(path, SHEBANG + block, { mode: EXECUTABLE, replacesLink: true })
  }
  const description = `write ${displayPath(path)}; your hook runs first, as ${basename(movedPath)}`
  return [...older, { description, paths: [path, movedPath], apply }]
}

export function blockSpec(setup: HookSetup, path: string, hook: string, runner: BlockSpec['runner']): BlockSpec {
  const { repository, project } = setup
  if (!isInWorktree(repository, dirname(path))) return { hook, runner, project }
  // From 9.1 on, husky puts node_modules/.bin on PATH itself. Its package has the script before it has run.
  const launchers = [join(dirname(path), '_', 'h'), join(repository.root, project, 'node_modules', 'husky', 'husky')]
  const hasBinOnPath =
    runner === 'husky' && launchers.some((file) => readIfPresent(file)?.includes('node_modules/.bin'))
  return { hook, runner, project, variables: callVariables(setup, hasBinOnPath) }
}

export const hasHookBlock = (path: string) => blockFormat(readIfPresent(path)) !== undefined

/** Whether a script calls a hook of ours, through our block or by a line of its own. */
export function scriptCalls(path: string, hook: string): boolean {
  return hasHookBlock(path) || callsHook(readIfPresent(path) ?? '', hook)
}

/** Whether a hook's script has a call that the user wrote. */
export function hasUsersCall(path: string): boolean {
  return callsHook(withoutHookBlock(readIfPresent(path) ?? ''), basename(path))
}

/** What each script in Git's hooks folder has beside our block. */
export function hookScripts({ gitHooksDir }: HookSetup): string[] {
  return namesIn(gitHooksDir)
    .filter((name) => !name.includes('.'))
    .map((name) => withoutHookBlock(readIfPresent(join(gitHooksDir, name)) ?? ''))
}

/** The scripts of a folder in the worktree that have our block, and those that the block runs. */
export function committedScripts({ repository }: HookSetup, folder: string): string[] {
  if (!isInWorktree(repository, folder)) return []
  return namesIn(folder)
    .filter((name) => name.endsWith(CHAINED_SUFFIX) || hasHookBlock(join(folder, name)))
    .map((name) => slashPath(realPath(repository.root), join(realPath(folder), name)))
}

/** Puts our block into a shell script, or makes a script of it. */
export function blockChanges(path: string, given: BlockSpec): Change[] {
  // sh can run neither CRLF nor UTF-16, so saving it plainly is a repair.
  const current = readScript(path)?.replaceAll('\r\n', '\n')
  const spec = { ...given, hasRest: current !== undefined && !isOursAlone(current) }
  const script = wantedScript(current, spec)
  const mode = spec.runner === 'git' && !isExecutable(path) ? EXECUTABLE : undefined
  if (!mode && current !== undefined && readFileSync(path, 'latin1') === script) return []
  const verb =
    current === undefined ? 'write' : blockFormat(current) || !blockFormat(script) ? 'repair' : 'add cc-hooks to'
  return [{ description: `${verb} ${displayPath(path)}`, paths: [path], apply: () => save(path, script, { mode }) }]
}

function wantedScript(current: string | undefined, spec: BlockSpec): string {
  const rest = withoutHookBlock(current ?? (spec.runner === 'husky' ? '' : SHEBANG))
  // With our block beside a call that the user wrote, all would be asked and checked twice.
  if (callsHook(rest, spec.hook) && !spec.forwarded && spec.moved === undefined) return rest
  if (current !== undefined && spec.variables !== undefined && hasWorkingBlock(asText(current), spec)) return current
  return withHookBlock(rest, asBytes(hookBlock(spec)))
}

/** Undoes either kind. Lines that someone has added are never dropped. */
export function removalChanges(path: string): Change[] {
  const current = readScript(path)
  if (current === undefined || !blockFormat(current) || statOf(path)?.isSymbolicLink()) return []
  const movedPath = path + CHAINED_SUFFIX
  const isAlone = isOursAlone(current)
  const keepRest = (target: string, description: string) => ({
    description,
    paths: [target],
    apply: () => save(target, withoutHookBlock(current)),
  })
  if (statOf(movedPath)) {
    const added = isAlone
      ? []
      : [keepRest(`${path}.added`, `keep the lines that were added to our hook as ${displayPath(path)}.added`)]
    return [
      ...added,
      {
        description: `restore your ${displayPath(path)}`,
        paths: [path, movedPath],
        apply: () => rename(movedPath, path),
      },
    ]
  }
  return [
    isAlone
      ? { description: `remove ${displayPath(path)}`, paths: [path], apply: () => rmSync(path) }
      : keepRest(path, `take cc-hooks out of ${displayPath(path)}`),
  ]
}

export const scriptPath = ({ huskyDir, gitHooksDir }: HookSetup, hook: string) => join(huskyDir ?? gitHooksDir, hook)

/** What is wrong with one hook's script, which says more than that it failed to run. */
export function inspectHook(setup: HookSetup, hook: string, path = scriptPath(setup, hook)): SetupFinding[] {
  const { huskyDir, gitHooksDir, repository } = setup
  const content = readIfPresent(path)
  const problem = (text: string): SetupFinding[] => [['problem', `${displayPath(path)} ${text}. ${runInstall()}`]]
  if (content === undefined) return problem('is missing')
  const fault = whyItCannotRun(path, content, !huskyDir || huskyDir === gitHooksDir ? 'git' : 'husky')
  if (fault) return problem(fault)
  const configs = /lefthook|pre.commit|prek/.test(content) ? managerConfigs(repository.root).map(readIfPresent) : []
  const isManaged = configs.some((text = '') => withoutComments(text).includes(`cc-hooks hook ${hook}`))
  if (!isManaged && !scriptCalls(path, hook)) return problem('does not call cc-hooks')
  return [['ok', `${displayPath(path)} calls cc-hooks`]]
}

function whyItCannotRun(path: string, content: string, runner: BlockSpec['runner']): string | undefined {
  if (content.includes('\0') || markedEncoding(Buffer.from(content))) {
    return 'is saved as UTF-16 or with a BOM, which sh cannot run'
  }
  if (content.includes('\r\n')) return 'has CRLF line endings, which sh cannot run'
  return runner === 'git' && !isExecutable(path) ? 'is not executable' : undefined
}

/** A line such as `[ -n "$SKIP" ] && exit 0` skipped the whole hook before our block came, and does not skip the block. */
export function skipSwitchWarnings(path: string): SetupFinding[] {
  if (!hasHookBlock(path)) return []
  const rest = withoutComments(othersInScript(path)).slice(0, GUARD_REACH)
  const guards = rest.matchAll(
    /\$\{?([A-Z]\w*).{0,200}?(?:&&|\|\||\bthen\b|\bin\b)(?:.*\n){0,2}?.*?\bexit(?: +0)? *(?:[;}#]|$)/gm,
  )
  const name = [...guards].map(([, found]) => found).find((found) => !rest.includes(`${found}=`))
  const text = `$${name} ends ${displayPath(path)} early, but does not skip cc-hooks. To skip that too, set CC_HOOKS=0.`
  return name ? [['warning', text]] : []
}

/** What a hook's script runs beside our block. */
export function othersInScript(path: string): string {
  return `${withoutHookBlock(readIfPresent(path) ?? '')}\n${readIfPresent(path + CHAINED_SUFFIX) ?? ''}`
}
