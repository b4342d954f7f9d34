import { askGit } from './run.ts'

/** The editor that Git would run but for our wrapper. */
export function gitEditor(cwd: string): string | undefined {
  const configured = askGit(['config', '--get-all', 'core.editor'], { cwd })?.split('\n')
  const own = configured?.findLast((value) => !value.includes('cc-hooks/editor'))
  return process.env.GIT_EDITOR || own || askGit(['var', 'GIT_EDITOR'], { env: { GIT_DIR: '/dev/null' } })
}
