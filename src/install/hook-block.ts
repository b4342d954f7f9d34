import { shellWord } from '../text/words.ts'

// Our block in a hook's script has three formats:
// 1. finds the package itself. Earlier releases wrote it everywhere, and we write it where a block only forwards.
// 2. calls `git cc-hooks`. It is for a script that the team commits and reads.
// 3. is for the Git directory. It is format 1, but does nothing in another repository that uses the same folder.
const LATEST_FORMAT = 3

// No dot, since Node would take what follows it for a file type that it does not know.
export const CHAINED_SUFFIX = '-before-cc-hooks'
export const SHEBANG = '#!/bin/sh\n'
/** A message from any other source needs no prompt, and a rebase must not start Node for each commit. */
const ONLY_IF_UNWRITTEN = `case \${2-} in '' | template | squash) ;; *) exit 0 ;; esac`

/** --no-verify does not skip prepare-commit-msg, so Git's exit code for an unknown command must not fail it. */
export const UNLESS_MISSING = ' || [ $? = 1 ]'

const BLOCK = /^# >>> cc-hooks format (\d+) >>>\r?\n[\s\S]*?# <<< cc-hooks <<<(?:\r?\n|$)/m
/** A message that another hook refused is still to be saved. */
const REFUSED_ARGS = `"$1" \${cc_hooks_refused:+refused}`
const RERUN_NOTE = '# Runs the rest of this file first.'

export interface BlockSpec {
  hook: string
  /** The package's folder. Without it the block only forwards. */
  project?: string
  /** Who starts the script: Git itself, or husky through `sh -e`. */
  runner: 'git' | 'husky'
  /** For format 2: the variables to set before `git cc-hooks`. */
  variables?: string
  /** Whether the script has lines of its own. They run before ours, like the two below: they may add to the message. */
  hasRest?: boolean
  /** The content of the file that was moved aside. */
  moved?: string
  /** The hook in Git's own folder, where Git no longer looks once husky is on. */
  forwarded?: boolean
}

/** Shell that finds the package and hands it these arguments. It holds no path of one machine, so it can be committed. */
export function launchLines(project: string, args: string, mayBeShared = false): string[] {
  const folders = [...new Set([`${project}/node_modules/cc-hooks`, './node_modules/cc-hooks'])]
  const isMissing = '[ -f "$package/sh/run.sh" ] ||'
  return [
    ...(project === '.' ? [] : [`export CC_HOOKS_PROJECT=${shellWord(project)}`]),
    ...folders.map(
      (folder, index) =>
        `${index > 0 ? `${isMissing} ` : ''}package=${shellWord(folder.startsWith('./') ? folder : `./${folder}`)}`,
    ),
    // The usual place is tried before Git is asked, which takes as long as all else in the shim.
    `${isMissing} [ -n "\${GIT_DIR-}" ] || package=.git/cc-hooks/package`,
    `${isMissing} package=$(git rev-parse --git-common-dir)/cc-hooks/package`,
    ...(mayBeShared ? [`${isMissing} git config --get include.path cc-hooks/config >/dev/null || exit 0`] : []),
    `${isMissing} { echo 'cc-hooks is missing. Install it again, or set CC_HOOKS=0 to go on without it.' >&2; exit 1; }`,
    `set -- ${args} "$@"`,
    '. "$package/sh/run.sh"',
  ]
}

/**
 * Our part of a hook, which goes at the top of its script. From there it runs the rest as a child, so that no `cd`,
 * `exit` or last status in the rest can skip our check or be hidden by it.
 */
export function hookBlock(spec: BlockSpec, format = formatFor(spec)): string {
  const launching = (mayBeRefused: boolean) => launchingLines(spec, mayBeRefused, format === 3)
  const lines = format === 2 ? shortLines(spec) : ['# Undo with: cc-hooks uninstall', ...chainLines(spec, launching)]
  return [`# >>> cc-hooks format ${format} >>>`, ...lines, '# <<< cc-hooks <<<\n'].join('\n')
}

function formatFor({ project, variables }: BlockSpec): number {
  if (project === undefined) return 1
  return variables === undefined ? 3 : 2
}

function shortLines(spec: BlockSpec): string[] {
  const { hook, variables, hasRest, moved, forwarded, runner } = spec
  const callsOthers = moved !== undefined || forwarded
  if (!callsOthers && !hasRest) return [shortCall(spec, '"$@"') + (runner === 'husky' ? '' : ' || exit')]
  if (!callsOthers && hook === 'commit-msg') {
    const call = `${variables}exec git cc-hooks --after "$0" hook ${hook} "$@"`
    return [RERUN_NOTE, `[ "\${CC_HOOKS_CHAINED-}" = ${hook} ] || ${call}`]
  }
  return chainLines(spec, (mayBeRefused) => [`${shortCall(spec, mayBeRefused ? REFUSED_ARGS : '"$@"')} || exit`])
}

function shortCall({ hook, variables }: BlockSpec, args: string): string {
  if (hook === 'pre-commit') return `${variables}git cc-hooks lint-staged`
  return `${variables}git cc-hooks hook ${hook} ${args}${hook === 'prepare-commit-msg' ? UNLESS_MISSING : ''}`
}

/** Runs what the hook ran before cc-hooks came, and then `ownLines`. */
function chainLines(spec: BlockSpec, ownLines: (mayBeRefused: boolean) => string[]): string[] {
  const { hook, project, runner, hasRest, moved, forwarded } = spec
  const onFailure = hook === 'commit-msg' && project ? 'cc_hooks_refused=$?' : 'exit'
  const call = (command: string) => `CC_HOOKS_CHAINED=${hook} ${command} || ${onFailure}`
  const movedPath = `"$0${CHAINED_SUFFIX}"`
  const interpreter = /BASH_SOURCE|readlink|realpath/.test(moved ?? '') ? undefined : shellOf(moved ?? '')
  // A script that serves several hooks tells them apart by its own name, so it has to keep that. One that
  // follows its link to find its own files needs the real path instead.
  const movedCommand = interpreter ? `${interpreter} -c '. ${movedPath}' "$0"` : movedPath
  const others = [
    ...(forwarded ? [forwardingLine(hook), `[ ! -x "$cc_hooks_before" ] || ${call('"$cc_hooks_before" "$@"')}`] : []),
    ...(moved === undefined ? [] : [`[ ! -x ${movedPath} ] || ${call(`${movedCommand} "$@"`)}`]),
    ...(hasRest ? [RERUN_NOTE, call(`${runner === 'husky' ? 'sh -e ' : ''}"$0" "$@"`)] : []),
  ]
  const mayBeRefused = others.length > 0 && onFailure !== 'exit'
  const lines = [
    ...others,
    ...(project ? ownLines(mayBeRefused) : []),
    ...(mayBeRefused ? [`[ -z "\${cc_hooks_refused-}" ] || exit "$cc_hooks_refused"`] : []),
    ...(hasRest ? ['exit 0'] : []),
  ]
  return [`if [ "\${CC_HOOKS_CHAINED-}" != ${hook} ]; then`, ...indented(lines), 'fi']
}

function launchingLines({ hook, project = '.' }: BlockSpec, mayBeRefused: boolean, mayBeShared: boolean): string[] {
  const lines = [
    `[ "\${CC_HOOKS-}" != 0 ] || exit 0`,
    ...(hook === 'prepare-commit-msg' ? [ONLY_IF_UNWRITTEN] : []),
    ...(mayBeRefused ? [`set -- ${REFUSED_ARGS}`] : []),
    ...launchLines(project, hook === 'pre-commit' ? 'lint-staged' : `hook ${hook}`, mayBeShared),
  ]
  return ['(', ...indented(lines), ') || exit']
}

/**
 * Whether a committed script's block does this job already, in the words of any release. Teammates may have different
 * releases, and must not rewrite the file in turn.
 */
export function hasWorkingBlock(script: string, spec: BlockSpec): boolean {
  const [block = '', format] = BLOCK.exec(script) ?? []
  if (!block || withHookBlock(withoutHookBlock(script), block) !== script) return false
  const long = hookBlock(spec, 1)
  // The first release did not prompt after `git merge --squash`.
  const known = [hookBlock(spec), long, long.replace(' | squash)', ')')]
  const withoutPath = (text: string) => text.replace('PATH=node_modules/.bin:$PATH ', '')
  return Number(format) > LATEST_FORMAT || known.map(withoutPath).includes(withoutPath(block))
}

const indented = (lines: string[]) => lines.map((line) => `  ${line}`)

export function forwardingLine(hook: string): string {
  return `cc_hooks_before=$(git rev-parse --git-common-dir)/hooks/${hook}`
}

/** The interpreter of a script, if it is a shell that can run our block. */
export function shellOf(script: string): string | undefined {
  return /^#! *(\S*\/(?:env +)?(?:ba|da)?sh(?: +-[a-z]+)?) *\n/.exec(script)?.[1]
}

/** The format of our block in a hook, if it has one. */
export function blockFormat(content = ''): number | undefined {
  const format = BLOCK.exec(content)?.[1]
  return format ? Number(format) : undefined
}

export function withoutHookBlock(content: string): string {
  return content.replace(new RegExp(BLOCK, 'gm'), '')
}

export function withoutComments(script: string): string {
  return script.replace(/^[ \t]*#.*/gm, '')
}

export function withHookBlock(script: string, block: string): string {
  return script.replace(/^(?:#!.*\n)?/, (shebang) => shebang + block)
}

/** Whether cc-hooks made this file and nobody has added to it. */
export function isOursAlone(content = ''): boolean {
  const block = BLOCK.exec(content)?.[0]
  return block !== undefined && !block.includes(RERUN_NOTE) && /^(#!\/bin\/sh)?\s*$/.test(withoutHookBlock(content))
}
