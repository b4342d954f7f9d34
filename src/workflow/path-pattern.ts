import { type PlatformPath, posix } from 'node:path'
import { UserError } from '../text/errors.ts'
import { escapePattern } from '../text/pattern.ts'

/** Where patterns were typed, and how paths are spelled there. */
export interface PatternContext {
  /** The current folder, from the top of the worktree, with forward slashes. */
  prefix: string
  /** The system's own separator, which may be typed in place of `/`. */
  separator: string
  ignoresCase?: boolean
}

/**
 * Rona's globs, in which `*` and `?` also match a slash and only `[…]` is special besides. A pattern is tried against a
 * path and its folders, from the top of the worktree and from the current folder. With `anywhere` it is tried against
 * each single name too. A path that ends with a slash is a folder, as a submodule is.
 */
export function pathPattern(written: string, context: PatternContext, anywhere: boolean): (path: string) => boolean {
  // macOS may spell an accent as a character of its own.
  const fold = (text: string) => (context.ignoresCase ? text.toLowerCase() : text).normalize()
  const pattern = fold(written).replaceAll(context.separator, '/')
  const prefix = fold(context.prefix)
  const isRelative = /^\.\.?(\/|$)/.test(pattern)
  const from = (folder: string) => pattern && posix.join(isRelative ? folder : '', pattern).replace(/\/+$/, '')
  const literal = from(prefix)
  if (literal === '.') return () => true
  // The current folder's own name, such as `[id]`, is no glob.
  const regex = compileGlob(from(prefix.replace(/[[*?]/g, '[$&]')), written)
  const matches = (text: string) => text === literal || regex.test(text)
  return (path) => {
    const names = fold(path).split('/')
    return names.some((name, index) => {
      const isFile = index === names.length - 1
      const partial = names.slice(0, index + 1).join('/')
      if (!name || (isFile && pattern.endsWith('/'))) return false
      if (matches(partial)) return true
      if (isRelative) return false
      return (
        ((anywhere || (isFile && /[*?]/.test(literal))) && matches(name)) ||
        (prefix !== '' && partial.startsWith(`${prefix}/`) && matches(partial.slice(prefix.length + 1)))
      )
    })
  }
}

/** An absolute path, as a shell completes it, as a pattern from the current folder. `paths` is the system's flavour. */
export function relativePattern(path: string, folder: string, root: string, paths: PlatformPath): string {
  const fromRoot = paths.relative(root, path)
  // There is no relative way to another drive.
  if (fromRoot.split(paths.sep)[0] === '..' || paths.isAbsolute(fromRoot)) {
    throw new UserError(`"${path}" is outside the worktree. Write it from the worktree's top. Nothing was staged.`)
  }
  return `.${paths.sep}${paths.relative(folder, path)}`
}

function compileGlob(glob: string, written: string): RegExp {
  const refuse = (problem: string) => new UserError(`the pattern "${written}" ${problem}. Nothing was staged.`)
  const source = glob.replace(/\*\*\/|\*+|\?|\[!?.[^\]]*\]|[^*?]/gsu, (token) => {
    if (token === '[') throw refuse('has a "[" that is never closed; write [[] for the character itself')
    if (token === '**/') return '(?:.*/)?'
    if (token.startsWith('[')) {
      return `[${token
        .slice(1, -1)
        .replace(/[\\\][^]/g, '\\$&')
        .replace(/^!/, '^')}]`
    }
    return token.startsWith('*') ? '.*' : token === '?' ? '.' : escapePattern(token)
  })
  try {
    return new RegExp(`^${source}$`, 'su')
  } catch {
    throw refuse('has a range that runs backwards')
  }
}
