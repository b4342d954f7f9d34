import { join } from 'node:path'
import { HOOK_NAMES } from '../../git/repository.ts'
import { filesContaining } from '../../git/tracked-files.ts'
import { callsHook } from '../call-line.ts'
import { displayPath } from '../file-change.ts'
import { runInstall, type SetupFinding } from '../findings.ts'
import { gitHookChanges, inspectHook, othersInScript, removalChanges } from '../hook-files.ts'
import { recordingFolder } from '../record.ts'
import type { HookSetup } from '../setup.ts'
import { GIT } from './git.ts'
import type { HookManager } from './manager.ts'

const NAMED = /\b(?:overcommit|cargo-husky|rusty-hook|captainhook|grumphp|ghooks|hk(?= run))\b|(?<=call_)lefthook/i
const GENERATED =
  /^(?:#|\/\/) *(?:(?:this )?(?:file|hook|script) (?:is |was )?)?(?:auto-?|automatically )?generated (?:by|file|hook)\b|^(?:#|\/\/).*\bdo not (?:edit|modify)(?: this|[.!]|$)/im

/**
 * A tool that writes the hook scripts from a config that we cannot find or edit. Our block serves until the tool
 * next writes them, so only a call in the tool's own config counts as installed.
 */
export const OTHER_TOOL: HookManager = {
  ...GIT,
  mark: NAMED,
  isInUse: (setup) => HOOK_NAMES.some((hook) => writerOf(setup, hook)),
  install(setup) {
    const changes = HOOK_NAMES.flatMap((hook) => {
      const path = join(setup.gitHooksDir, hook)
      return writerOf(setup, hook) && callerOf(setup, hook) ? removalChanges(path) : gitHookChanges(path, setup)
    })
    return { changes: recordingFolder(setup.repository, setup.gitHooksDir, changes) }
  },
  // Its blocks go with those of every other hooks folder.
  uninstall: () => ({ changes: [] }),
  inspect: (setup) => HOOK_NAMES.flatMap((hook) => inspect(setup, hook)),
}

function inspect(setup: HookSetup, hook: string): SetupFinding[] {
  const writer = writerOf(setup, hook)
  if (!writer) return inspectHook(setup, hook)
  const path = join(setup.gitHooksDir, hook)
  const caller = callerOf(setup, hook)
  if (!caller) {
    const remedy = `If that tool is gone, delete the script. Otherwise add this command to its config for ${hook}, followed by Git's arguments:\n  git cc-hooks hook ${hook}`
    return [
      ['problem', `${writer} wrote ${displayPath(path)}, and will drop cc-hooks when it writes it again. ${remedy}`],
    ]
  }
  return removalChanges(path).length > 0
    ? [['warning', `${hook} runs cc-hooks twice. ${runInstall()}`]]
    : [['ok', `${caller} calls cc-hooks for ${hook}`]]
}

/** The tool that wrote a hook's script, unless the script has the call already. */
function writerOf({ gitHooksDir }: HookSetup, hook: string): string | undefined {
  const path = join(gitHooksDir, hook)
  const script = othersInScript(path)
  // The flag marks a script from Git's template folder, which pre-commit does not write again.
  if (callsHook(script, hook) || script.includes('--skip-on-missing-config')) return undefined
  return NAMED.exec(script)?.[0] ?? (GENERATED.test(script) ? 'another tool' : undefined)
}

/** The file in the worktree that has the call, which is taken for the tool's config. */
function callerOf(setup: HookSetup, hook: string): string | undefined {
  const scripts = GIT.teamFiles(setup)
  const files = filesContaining(setup.repository.root, `cc-hooks hook ${hook}`, { withUntracked: true })
  return files.find((name) => !scripts.includes(name) && !/\.(?:md|rst|txt|adoc)$/.test(name))
}
