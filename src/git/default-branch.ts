import { gitConfig } from './config.ts'
import { commitId, currentBranch } from './refs.ts'
import type { Repository } from './repository.ts'
import { askGit, git } from './run.ts'
import { remoteNames } from './transfer.ts'

export interface DefaultBranch {
  name: string
  /** The remote that has it. A repository with no remote goes by its own branches. */
  remote?: string
  /** The full name of the ref that holds it here, which may not have been fetched yet. */
  ref: string
}

const USUAL_NAMES = ['main', 'master', 'trunk']

/**
 * The branch that the remote starts a clone on. The refs here are asked first. With `asksRemote`, and only where they
 * leave a doubt, the remote is asked too, which uses the network.
 */
export function defaultBranch(repository: Repository, { asksRemote = false } = {}): DefaultBranch | undefined {
  const { root } = repository
  const remote = mainRemote(repository)
  const usual = usualNames(root)
  const among = (folder: string) => usual.filter((name) => commitId(`${folder}${name}`, root))
  if (remote) {
    const folder = `refs/remotes/${remote}/`
    const head = askGit(['symbolic-ref', '-q', `${folder}HEAD`], { cwd: root })
    // After the remote has renamed the branch, this can still point to the old name.
    if (head?.startsWith(folder) && commitId(head, root)) return { name: head.slice(folder.length), remote, ref: head }
    const [likely] = among(folder)
    const isOnlyBranch = () =>
      git(['for-each-ref', '--count=2', '--format=%(refname)', folder], { cwd: root }) === folder + likely
    const name = (asksRemote && !isOnlyBranch() && askRemote(remote, root)) || likely
    if (name) return { name, remote, ref: folder + name }
  }
  const [name] = among('refs/heads/')
  return name ? { name, ref: `refs/heads/${name}` } : undefined
}

export interface RemoteBranch {
  remote: string
  name: string
  /** The full name of its remote-tracking ref. */
  ref: string
}

/** All fetched branches. Each remote's default one is the target of its HEAD, or else the first with a usual name. */
export function remoteBranches(cwd: string): (RemoteBranch & { isDefault: boolean })[] {
  const usual = usualNames(cwd)
  const listing = git(['for-each-ref', '--format=%(refname) %(symref)', 'refs/remotes'], { cwd })
  const targets = new Map(listing.split('\n').map((line) => line.split(' ') as [string, string]))
  const configured = remoteNames(cwd)
  // A CI job may fetch from a URL into refs/remotes/origin, without adding the remote.
  const remoteOf = (ref: string) =>
    configured.find((name) => ref.startsWith(`refs/remotes/${name}/`)) ?? ref.split('/')[2] ?? []
  return [...new Set([...targets.keys()].flatMap(remoteOf))].flatMap((remote) => {
    const folder = `refs/remotes/${remote}/`
    const main = targets.get(`${folder}HEAD`) || usual.map((name) => folder + name).find((ref) => targets.has(ref))
    return [...targets.keys()]
      .filter((ref) => ref.startsWith(folder) && ref !== `${folder}HEAD`)
      .map((ref) => ({ remote, name: ref.slice(folder.length), ref, isDefault: ref === main }))
  })
}

function usualNames(cwd: string): string[] {
  return [...new Set([...USUAL_NAMES, gitConfig('init.defaultBranch', cwd) ?? 'main'])]
}

/** The remote that the current branch follows, else the one that a clone makes, else the first. */
function mainRemote(repository: Repository): string | undefined {
  const { root } = repository
  const remotes = remoteNames(root)
  if (remotes.length < 2) return remotes[0]
  const branch = currentBranch(repository)
  const preferred = [
    branch && gitConfig(`branch.${branch}.remote`, root),
    gitConfig('checkout.defaultRemote', root),
    gitConfig('clone.defaultRemoteName', root),
    'origin',
  ]
  return preferred.find((name) => name && remotes.includes(name)) ?? remotes[0]
}

function askRemote(remote: string, cwd: string): string | undefined {
  const listing = askGit(['ls-remote', '--symref', '--', remote, 'HEAD'], { cwd })
  return /^ref: refs\/heads\/(\S+)\tHEAD$/m.exec(listing ?? '')?.[1]
}
