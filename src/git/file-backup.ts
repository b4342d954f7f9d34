import { join, sep } from 'node:path'
import { isFile, writeAtomically } from '../system/files.ts'
import { slashPath } from '../system/paths.ts'
import { shellWord } from '../text/words.ts'
import { gitConfig } from './config.ts'
import type { Repository } from './repository.ts'
import { git } from './run.ts'
import { nulList } from './staging.ts'

/**
 * Stores these files byte for byte as a tree, and returns the command that writes them back. Nothing refers to the tree,
 * so Git prunes it in time. The paths are `latin1`.
 */
export function backUpFiles({ root, commonDir }: Repository, paths: readonly string[]): string {
  const store = join(commonDir, 'cc-hooks-undo')
  const env = {
    GIT_DIR: store,
    GIT_WORK_TREE: root,
    GIT_INDEX_FILE: join(store, 'index'),
    GIT_OBJECT_DIRECTORY: join(commonDir, 'objects'),
  }
  const at = { cwd: root, env }
  setUpStore(store, at)
  git(['read-tree', '--empty'], at)
  git(['update-index', '-z', '--add', '--remove', '--stdin'], { ...at, input: nulList(paths) })
  const tree = git(['rev-parse', '--short=12', git(['write-tree'], at)], at)
  const [top, gitDir] = [root.replaceAll(sep, '/'), slashPath(root, store)].map(shellWord)
  return `git -C ${top} --git-dir=${gitDir} --work-tree=. checkout ${tree} -- .`
}

/**
 * The store is a second Git directory that shares the repository's objects. A filter or a line-end rule would change a file on its
 * way into Git or out, and only a Git directory's own `info/attributes` can turn them all off.
 */
function setUpStore(store: string, { cwd, env }: { cwd: string; env: Record<string, string> }): void {
  const attributes = join(store, 'info', 'attributes')
  if (isFile(attributes)) return
  const hash = gitConfig('extensions.objectFormat', cwd) ?? 'sha1'
  git(['init', '-q', '--template='], { cwd, env: { ...env, GIT_DEFAULT_HASH: hash } })
  writeAtomically(join(store, 'objects', 'info', 'alternates'), '../../objects\n')
  writeAtomically(attributes, '* -text -eol -filter -ident -working-tree-encoding\n')
}
