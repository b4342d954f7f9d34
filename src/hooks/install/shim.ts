import { shellWord } from '../../text/words.ts'

export const HOOK_FORMAT = 1
export const CHAINED_SUFFIX = '.before-cc-hooks'

const SHIM_MARK = '# Written by cc-hooks. Undo with: cc-hooks uninstall'
const BLOCK = /\r?\n# >>> cc-hooks format (\d+) >>>\r?\n[\s\S]*?# <<< cc-hooks <<<(?:\r?\n|$)/g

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

/** Our part of a hook, in a subshell so that it can share a file with other commands. */
export function hookBlock(hook: string, project: string): string {
  return markedBlock([
    '(',
    ...[
      `[ "\${CC_HOOKS-}" != 0 ] || exit 0`,
      // A message from anywhere else needs no prompt, and a rebase must not start Node for each commit.
      ...(hook === 'prepare-commit-msg' ? [`case \${2-} in '' | template) ;; *) exit 0 ;; esac`] : []),
      ...launchLines(project, hook === 'pre-commit' ? 'lint-staged' : `hook ${hook}`),
    ].map((line) => `  ${line}`),
    ') || exit',
  ])
}

/** Under husky, Git no longer looks in its own hooks folder, so a hook that is there has to be called. */
export function forwardingLine(hook: string): string {
  return `before=$(git rev-parse --git-common-dir)/hooks/${hook}; [ ! -x "$before" ] || "$before" "$@" || exit`
}

export function markedBlock(lines: string[]): string {
  return `\n# >>> cc-hooks format ${HOOK_FORMAT} >>>\n${lines.join('\n')}\n# <<< cc-hooks <<<\n`
}

/** A whole hook file. The hook that was there before runs first, since it may add to the message, as Gerrit's does. */
export function shimFile(hook: string, project: string, chained?: string): string {
  const interpreter = /^#! *(\S*\/(?:env +)?(?:ba|da|z)?sh(?: +-[a-z]+)?) *\n/.exec(chained ?? '')?.[1]
  // A script that serves several hooks tells them apart by its own name, so it has to keep that.
  const needsName = interpreter && /basename|\$\{0##|husky\.sh/.test(chained ?? '') && !chained?.includes('BASH_SOURCE')
  const before = `"$0${CHAINED_SUFFIX}"`
  const chain = [
    '# Another tool may call this file from the hook that this file calls.',
    `[ "\${CC_HOOKS_CHAINED-}" != "$PWD ${hook}" ] || exit 0`,
    `[ ! -x ${before} ] || CC_HOOKS_CHAINED="$PWD ${hook}" ${needsName ? `${interpreter} -c '. ${before}' "$0"` : before} "$@" || exit`,
  ]
  return `${['#!/bin/sh', SHIM_MARK, ...(chained === undefined ? [] : chain)].join('\n')}\n${hookBlock(hook, project)}`
}

export function isShim(content: string | undefined): boolean {
  return content?.split(/\r?\n/, 2)[1] === SHIM_MARK
}

/** The format of our block in a hook, if it has one. */
export function blockFormat(content = ''): number | undefined {
  const [match] = content.matchAll(BLOCK)
  return match && Number(match[1])
}

export function withoutBlocks(content: string): string {
  return content.replace(BLOCK, '')
}

/** Adds a block to a shared script: at its end, or before a last `exit` or `exec`, which would skip it. */
export function withBlock(content: string, block: string): string {
  const at = content.search(/^(?:exit|exec +[^\d<>\s])(?![\s\S]*^(?:fi|done|esac|\}))/m)
  return at === -1 ? content + block : content.slice(0, at) + block + content.slice(at)
}
