import { commitId } from './refs.ts'
import { askGit, git } from './run.ts'

export interface Tag {
  name: string
  commit: string
}

/** The tags, newest first: all, or those that a commit reaches. */
export function listTags(cwd: string, reachableFrom?: string): Tag[] {
  const args = [
    'for-each-ref',
    '--sort=-creatordate',
    '--format=%(refname:lstrip=2) %(objectname) %(*objectname) %(*objecttype)',
    ...(reachableFrom ? [`--merged=${reachableFrom}`] : []),
    'refs/tags',
  ]
  return git(args, { cwd })
    .split('\n')
    .flatMap((line) => {
      const [name = '', object = '', peeled, peeledType] = line.split(' ')
      // Before 2.44, Git peels only one layer off a tag of a tag.
      const commit = peeledType === 'tag' ? commitId(object, cwd) : peeled || object
      return commit ? { name, commit } : []
    })
}

export function isValidTagName(name: string): boolean {
  return !name.startsWith('-') && askGit(['check-ref-format', `refs/tags/${name}`]) !== undefined
}

export function taggedCommit(name: string, cwd: string): string | undefined {
  return commitId(`refs/tags/${name}`, cwd)
}

/** Makes an annotated tag, whose message is its name. */
export function createTag(name: string, commit: string, cwd: string): void {
  git(['tag', '-a', '-m', name, '--', name, commit], { cwd })
}

export function deleteTag(name: string, cwd: string): void {
  git(['tag', '-d', '--', name], { cwd })
}
