import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { isWrapperInUse } from '../git/editor.ts'
import { gitConfig } from '../git/queries.ts'
import { stateDir } from '../git/repository.ts'
import { gitVersion, isGitAtLeast } from '../git/version.ts'
import { isFile, readIfPresent } from '../system/files.ts'
import { isOldMintty, whyNoTerminal, whyNotToPromptUnasked } from '../system/person.ts'
import { EXIT } from '../text/errors.ts'
import { isProblem, printFindings, REINSTALL, type SetupFinding } from './findings.ts'
import { editorName, keptEditor } from './git-settings.ts'
import { managerOf } from './managers/all.ts'
import { runsHooks } from './node.ts'
import { inspectConfig, peerWarnings } from './review.ts'
import { type HookSetup, readHookSetup } from './setup.ts'
import { tryHooks } from './try-hooks.ts'

/** Runs the hooks as Git would, and names whatever stands in their way. It changes nothing. */
export async function doctor(cwd: string): Promise<number> {
  const setup = readHookSetup(cwd)
  const scratch = mkdtempSync(join(tmpdir(), 'cc-hooks-doctor-'))
  process.env.CC_HOOKS_TRIAL = scratch
  try {
    const { config, findings: ofConfig } = await inspectConfig(setup)
    const manager = managerOf(setup)
    const causes = [
      git(),
      ...manager.inspect(setup),
      ...peerWarnings(setup, manager),
      ...node(setup),
      ...switches(),
      editor(setup),
      ...ofConfig,
    ]
    // A failed trial would only repeat a cause that is known.
    const trial = config && !causes.some(isProblem) ? await tryHooks(setup, config, scratch) : []
    const findings = [...causes, ...trial]
    printFindings(findings)
    return findings.some(isProblem) ? EXIT.failed : EXIT.ok
  } finally {
    rmSync(scratch, { recursive: true, force: true })
  }
}

function git(): SetupFinding {
  return isGitAtLeast(2, 20)
    ? ['ok', `Git ${gitVersion()}`]
    : ['problem', `Git ${gitVersion()} is too old. Install 2.20 or later.`]
}

function node({ repository }: HookSetup): SetupFinding[] {
  const recorded = readIfPresent(join(stateDir(repository), 'node')) ?? ''
  const [isOnPath, isRecorded] = [runsHooks('node'), isFile(recorded) && runsHooks(recorded)]
  if (isOnPath && isRecorded) return [['ok', 'Node is found, also without PATH']]
  if (isRecorded) return [['warning', `no Node that works is first on PATH, so the hooks go on to ${recorded}.`]]
  return [[isOnPath ? 'warning' : 'problem', `a client with no Node on PATH cannot run the hooks. ${REINSTALL}`]]
}

function switches(): SetupFinding[] {
  const { CC_HOOKS, HUSKY } = process.env
  const noPrompt = whyNotToPromptUnasked() ?? (isOldMintty() ? whyNoTerminal() : undefined)
  const all: [boolean, SetupFinding][] = [
    [CC_HOOKS === '0', ['problem', 'CC_HOOKS=0 turns both hooks off. Unset it.']],
    [HUSKY === '0', ['warning', 'HUSKY=0 turns off every hook that husky runs.']],
    [noPrompt !== undefined, ['warning', `${noPrompt}, so there is no prompt.`]],
  ]
  return all.flatMap(([isSet, finding]) => (isSet ? [finding] : []))
}

function editor({ repository }: HookSetup): SetupFinding {
  if (keptEditor(repository)) return ['ok', 'the editor opens after the prompt, as --keep-editor asked']
  if (process.env.GIT_EDITOR) {
    return [
      'warning',
      'GIT_EDITOR is set, so that editor opens after the prompt. Use core.editor, VISUAL or EDITOR instead.',
    ]
  }
  if (!isWrapperInUse(repository.root)) {
    return [
      'warning',
      'the editor opens after the prompt, as our include.path is missing or a later core.editor overrides it. Run: cc-hooks uninstall && cc-hooks install',
    ]
  }
  const name = editorName(repository)
  const words = gitConfig('core.editor', repository.root)?.split(/[ ']/) ?? []
  return words.some((word) => word.endsWith(`cc-hooks/editors/${name}`))
    ? ['ok', 'no editor opens after the prompt']
    : ['warning', `programs such as tig and lazygit may not find your editor, ${name}. ${REINSTALL}`]
}
