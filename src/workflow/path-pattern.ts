import { posix } from 'node:path'
import { UserError } from '../text/errors.ts'
import { escapePattern } from '../text/pattern.ts'

/**
 * Rona's globs, in which `*` and `?` also match a slash and only `[…]` is special besides. A pattern is tried against a
 * path and its folders, from the top of the worktree and from `prefix`, the current folder. With `anywhere` it is tried
 * against each single name too.
 */
export function pathPattern(pattern: string, prefix: string, anywhere: boolean): (path: string) => boolean {
  const isRelative = /^\.\.?(\/|$)/.test(pattern)
  const glob = (isRelative ? posix.join(prefix, pattern) : pattern).replace(/\/+$/, '')
  if (glob === '.') return () => true
  const regex = compileGlob(glob, pattern)
  const matches = (text: string) => text === glob || regex.test(text)
  return (path) => {
    const names = path.split('/')
    return names.some((name, index) => {
      const isFile = index === names.length - 1
      const partial = names.slice(0, index + 1).join('/')
      if (isFile && pattern.endsWith('/')) return false
      if (matches(partial)) return true
      if (isRelative) return false
      return (
        ((anywhere || (isFile && /[*?]/.test(glob))) && matches(name)) ||
        (prefix !== '' && partial.startsWith(`${prefix}/`) && matches(partial.slice(prefix.length + 1)))
      )
    })
  }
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
