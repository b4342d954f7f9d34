import { shellWord } from '../text/words.ts'

export const HOOK_FORMAT = 1
// No dot, since Node would take what follows it for a file type that it does not know.
export const CHAINED_SUFFIX = '-before-cc-hooks'
export const SHEBANG = '#!/bin/sh\n'
/** A message from any other source needs no prompt, and a rebase must not start Node for each commit. */
export const ONLY_IF_UNWRITTEN = `case \${2-} in '' | template | squash) ;; *) exit 0 ;; esac`

const BLOCK = /^# >>> cc-hooks format (\d+) >>>\r?\n[\s\S]*?# <<< cc-hooks <<<(?:\r?\n|$)/m
const RERUN_NOTE = '# Runs the rest of this file first.'

/** What a hook ran before cc-hooks came. It runs first, since it may add to the message, as Gerrit's does. */
export interface Predecessors {
  /** The rest of the same script, and whether husky runs that through `sh -e`. */
  rest?: 'executable' | 'husky'
  /** The content of the file that was moved aside. */
  moved?: string
  /** The hook in Git's own folder, where Git no longer looks once husky is on. */
  forwarded?: boolean
}

/** Shell that finds the package and hands it these arguments. It holds no path of one machine, so it can be committed. */
export function launchLines(project: string, args: string): string[] {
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
    `${isMissing} { echo 'cc-hooks is missing. Install it again, or set CC_HOOKS=0 to go on without it.' >&2; exit 1; }`,
    `set -- ${args} "$@"`,
    '. "$package/sh/run.sh"',
  ]
}

/**
 * Our part of a hook, which goes at the top of its script. From there it runs the rest as a child, so that no `cd`,
 * `exit` or last status in the rest can skip our check or be hidden by it. Without `project` it only forwards.
 */
export function hookBlock(hook: string, project: string | undefined, { rest, moved, forwarded }: Predecessors): string {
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
    ...(rest ? [RERUN_NOTE, call(`${rest === 'husky' ? 'sh -e ' : ''}"$0" "$@"`)] : []),
  ]
  const mayBeRefused = others.length > 0 && onFailure !== 'exit'
  const lines = [
    ...others,
    ...(project ? ['(', ...indented(ownLines(hook, project, mayBeRefused)), ') || exit'] : []),
    ...(mayBeRefused ? [`[ -z "\${cc_hooks_refused-}" ] || exit "$cc_hooks_refused"`] : []),
    ...(rest ? ['exit 0'] : []),
  ]
  return [
    `# >>> cc-hooks format ${HOOK_FORMAT} >>>`,
    '# Undo with: cc-hooks uninstall',
    `if [ "\${CC_HOOKS_CHAINED-}" != ${hook} ]; then`,
    ...indented(lines),
    'fi',
    '# <<< cc-hooks <<<\n',
  ].join('\n')
}

function ownLines(hook: string, project: string, mayBeRefused: boolean): string[] {
  return [
    `[ "\${CC_HOOKS-}" != 0 ] || exit 0`,
    ...(hook === 'prepare-commit-msg' ? [ONLY_IF_UNWRITTEN] : []),
    // A message that another hook refused is still to be kept.
    ...(mayBeRefused ? [`set -- "$1" \${cc_hooks_refused:+refused}`] : []),
    ...launchLines(project, hook === 'pre-commit' ? 'lint-staged' : `hook ${hook}`),
  ]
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

export function withoutBlock(content: string): string {
  return content.replace(BLOCK, '')
}

export function withoutComments(script: string): string {
  return script.replace(/^[ \t]*#.*/gm, '')
}

export function withBlock(script: string, block: string): string {
  return script.replace(/^(?:#!.*\n)?/, (shebang) => shebang + block)
}

/** Whether cc-hooks made this file and nobody has added to it. */
export function isOursAlone(content = ''): boolean {
  const block = BLOCK.exec(content)?.[0]
  return block !== undefined && !block.includes(RERUN_NOTE) && /^(#!\/bin\/sh)?\s*$/.test(withoutBlock(content))
}
