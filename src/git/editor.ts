import { gitConfigValues } from './queries.ts'
import { askGit } from './run.ts'

/** The editor that Git would run but for our wrapper. */
export function gitEditor(cwd: string): string | undefined {
  const own = gitConfigValues('core.editor', cwd).findLast((value) => !value.includes('cc-hooks/editor'))
  return process.env.GIT_EDITOR || own || askGit(['var', 'GIT_EDITOR'], { env: { GIT_DIR: '/dev/null' } })
}
