import { join } from 'node:path'
import { loadHookConfig } from '../config/load.ts'
import type { Config } from '../config/settings.ts'
import { configAdvice } from '../configure/learn/advice.ts'
import { laxWarning } from '../configure/learn/settings.ts'
import { gitConfig } from '../git/config.ts'
import { isWrapperInUse } from '../git/editor.ts'
import { HOOK_NAMES } from '../git/repository.ts'
import { gitVersion, isGitAtLeast } from '../git/version.ts'
import { readIfPresent } from '../system/files.ts'
import { ownCommand } from '../system/package.ts'
import { isOldMintty, whyNoTerminal, whyNotToPromptUnasked } from '../system/person.ts'
import { abortable } from '../system/run-main.ts'
import { reasonOf } from '../text/errors.ts'
import { displayPath } from './file-change.ts'
import { findingIf, runInstall, type SetupFinding } from './findings.ts'
import { editorName, INCLUDE_REMOVAL, isIncluded, keptEditor } from './git-settings.ts'
import { blockFormat, withoutComments } from './hook-block.ts'
import type { HookManager } from './managers/manager.ts'
import { withCalledScripts } from './manifest.ts'
import { inspectCopy } from './package-copy.ts'
import { type HookSetup, whyShared } from './setup.ts'
import { ignoredAdvice } from './team-advice.ts'

export interface Inspection {
  /** Unset if it does not load. */
  config?: Config
  /** Whether Git reaches cc-hooks, and will after the hook manager's next run. */
  ofHooks: SetupFinding[]
  /** What holds for this shell, and perhaps not for the one that commits. */
  ofShell: SetupFinding[]
  ofConfig: SetupFinding[]
}

/** The one list of findings behind both "Ready" and `doctor`. It runs no hook. */
export async function inspect(
  setup: HookSetup,
  manager: HookManager,
  { readsHistory = true } = {},
): Promise<Inspection> {
  const version = `Git ${gitVersion()}`
  const ofHooks: SetupFinding[] = [
    isGitAtLeast(2, 20) ? ['ok', version] : ['problem', `${version} is too old. Install 2.20 or later.`],
    ...manager.inspect(setup),
    ...sharedOldBlock(setup),
    ...ignoredAdvice(setup.repository, manager.teamFiles(setup)).map((text): SetupFinding => ['warning', text]),
    ...HOOK_NAMES.flatMap((hook) => peerWarnings(setup, manager, hook)),
    ...inspectCopy(setup.repository),
  ]
  return { ofHooks, ofShell: [...switches(manager), editor(setup)], ...(await inspectConfig(setup, readsHistory)) }
}

/** Loads the config as the hooks will, and names what in it is not honoured. */
async function inspectConfig(
  { repository }: HookSetup,
  readsHistory: boolean,
): Promise<Pick<Inspection, 'config' | 'ofConfig'>> {
  try {
    const config = await abortable(() => loadHookConfig(repository))
    const names = config.sources.map(({ source, kind }) => (kind === 'preset' ? source : displayPath(source)))
    const advice = await configAdvice(repository, config, readsHistory)
    const lax = readsHistory ? await laxWarning(config) : []
    const warnings = config.warnings.concat(advice ?? [], lax).map((text): SetupFinding => ['warning', text])
    return { config, ofConfig: [['ok', `config: ${names.join(' < ')}`], ...warnings] }
  } catch (error) {
    return { ofConfig: [['problem', reasonOf(error)]] }
  }
}

function sharedOldBlock(setup: HookSetup): SetupFinding[] {
  if (!setup.sharedBy || blockFormat(readIfPresent(join(setup.gitHooksDir, 'commit-msg'))) !== 1) return []
  const effect = 'Our hook there fails in each that lacks cc-hooks.'
  return [['warning', `${whyShared(setup)}. ${effect} To take it out, run: ${ownCommand('uninstall')}`]]
}

const PEERS: [name: string, hook: string, command: RegExp][] = [
  ['commitlint', 'commit-msg', /\bcommitlint\b(?![.-]config)/],
  ['gitlint', 'commit-msg', /(?<![\w.-])gitlint(?![\w.-])/],
  ['committed', 'commit-msg', /^committed$|\bcommitted\b.* --commit-file\b/m],
  ['cocogitto', 'commit-msg', /\bcog verify\b/],
  ['conventional-pre-commit', 'commit-msg', /\bconventional-pre-commit\b/],
  ['commitizen', 'commit-msg', /\bcz check\b|^commitizen$/m],
  ['commitizen', 'prepare-commit-msg', /(?<![\w.-])(?:commitizen|czg|(?:git-)?cz)(?![\w.-])/],
]

/** The tools that cc-hooks replaces and a hook still runs, directly or through a package script. */
export function peersIn(setup: HookSetup, manager: HookManager, hook: string): string[] {
  const commands = withCalledScripts(setup.manifest, withoutComments(manager.otherCommands(setup, hook)))
  return PEERS.filter(([, itsHook, command]) => itsHook === hook && command.test(commands)).map(([name]) => name)
}

function peerWarnings(setup: HookSetup, manager: HookManager, hook: string): SetupFinding[] {
  const effect = hook === 'commit-msg' ? 'checked' : 'asked for'
  return peersIn(setup, manager, hook).map((name) => [
    'warning',
    `${hook} also runs ${name}, so a message may be ${effect} twice. Remove it once cc-hooks has its settings.`,
  ])
}

function switches({ offSwitches = {} }: HookManager): SetupFinding[] {
  const noPrompt = whyNotToPromptUnasked() ?? (isOldMintty() ? whyNoTerminal() : undefined)
  return [
    ...Object.entries({ CC_HOOKS: /^0$/, ...offSwitches }).flatMap(([name, off]) => {
      const value = process.env[name] ?? ''
      return findingIf(off.test(value), 'problem', `${name}=${value} turns the check off. Unset it.`)
    }),
    ...findingIf(noPrompt, 'warning', `${noPrompt}, so there is no prompt.`),
  ]
}

/** What npm and npx put in EDITOR if the user has set none. */
const NPM_DEFAULT_EDITOR = /^(?:vi|notepad)(?:\.exe)?$/

function editor({ repository }: HookSetup): SetupFinding {
  if (keptEditor(repository)) return ['ok', 'the editor opens after the prompt, as --keep-editor asked']
  if (process.env.GIT_EDITOR) {
    return [
      'warning',
      'GIT_EDITOR is set, so that editor opens after the prompt. Use core.editor, VISUAL or EDITOR instead.',
    ]
  }
  if (!isWrapperInUse(repository.root)) {
    const remedy = isIncluded(repository) ? `Run: ${INCLUDE_REMOVAL} && ${ownCommand('install')}` : runInstall()
    return [
      'warning',
      `the editor opens after the prompt, as our include.path is missing or a later core.editor overrides it. ${remedy}`,
    ]
  }
  const name = editorName(repository)
  const words = gitConfig('core.editor', repository.root)?.split(/[ ']/) ?? []
  const installedName = words.map((word) => /cc-hooks\/editors\/([^/]+)$/.exec(word)?.[1]).find(Boolean)
  const isNpmDefault = process.env.npm_execpath && NPM_DEFAULT_EDITOR.test(name)
  if (installedName && (installedName === name || isNpmDefault)) return ['ok', 'no editor opens after the prompt']
  // Run through npx, `install` would see npm's editor again.
  const isFromNpm = installedName && NPM_DEFAULT_EDITOR.test(installedName) && !process.env.EDITOR
  const remedy = isFromNpm ? 'Run: git cc-hooks install' : runInstall()
  return ['warning', `programs such as tig and lazygit may not find your editor, ${name}. ${remedy}`]
}
