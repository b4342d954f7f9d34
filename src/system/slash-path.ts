import { relative, sep } from 'node:path'

/** The way from one folder to a path with forward slashes, as Git and npm write it on every system. */
export function slashPath(from: string, to: string): string {
  return relative(from, to).split(sep).join('/')
}
