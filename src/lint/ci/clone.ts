import { remoteBranches } from '../../git/default-branch.ts'
import { isAncestor, shallowCommits, shallowError } from '../../git/range.ts'
import { commitId, lastFetchedBranches, refsContaining } from '../../git/refs.ts'
import { remoteNames, remoteUrl } from '../../git/transfer.ts'
import { UserError } from '../../text/errors.ts'
import { shellWord } from '../../text/words.ts'
import type { Build, Service } from './service.ts'

export type Clone = ReturnType<typeof openClone>

/** What a runner's clone knows of the target's repository, and the commands that fetch what it lacks. */
export function openClone(cwd: string, build: Build, service: Service | undefined) {
  const isShallow = shallowCommits(cwd).length > 0
  const { isForkRemote, targetUrl } = build.pullRequest ?? {}
  const isFork = (remote: string) => isForkRemote?.(remote, remoteUrl(remote, cwd) ?? '')
  const all = remoteBranches(cwd)
  const configured = remoteNames(cwd)
  const fetched = [...new Set(all.map(({ remote }) => remote))]
  const usual = (service?.remotes ?? ['origin', 'upstream']).filter((remote) => fetched.includes(remote))
  const remotes = (usual.length > 0 ? usual : configured).filter((remote) => !isFork(remote))
  const wanted = build.pullRequest?.target ?? build.defaultBranch
  const remote =
    remotes.find((name) => all.some((branch) => branch.remote === name && branch.name === wanted)) ?? remotes[0]
  const branches = all.filter((branch) => branch.remote === remote)
  const lastFetched = lastFetchedBranches(cwd)

  /** The command for a branch, for all branches under `*`, or for a commit. */
  function fetchCommand(what: { branch: string } | { commit: string }): string {
    const into = remote ?? (isFork('origin') ? 'upstream' : 'origin')
    // The commit to check is in the fork, but the branches are not.
    const from =
      'commit' in what && isFork('origin') ? 'origin' : configured.includes(into) ? into : (targetUrl ?? into)
    const refspec = 'commit' in what ? what.commit : `+refs/heads/${what.branch}:refs/remotes/${into}/${what.branch}`
    return ['git', 'fetch', ...(isShallow ? ['--unshallow'] : []), from, refspec].map(shellWord).join(' ')
  }

  const deepen = (command: string) =>
    [
      service ? `To fetch all of it, ${service.deepen}` : 'Turn off the shallow clone.',
      'A later "git fetch" with --depth also makes a full clone shallow.',
      `Or add this to the job: ${command}`,
    ].join('\n')

  return {
    cwd,
    isShallow,
    /** The fetched branches of the target's repository, and never those of a fork. */
    branches,
    hasBranch: (name: string | undefined) => branches.some((branch) => branch.name === name),
    /** Whether the runner asked for single branches, or only for a fork's, so that a long-lived one may be missing. */
    isNarrow: (lastFetched !== undefined && lastFetched.length < 2) || (branches.length === 0 && isFork('origin')),
    fetchCommand,
    deepen,

    /**
     * A local branch is the last resort, and no evidence if it has `head`: Woodpecker checks out a request under its
     * target's name.
     */
    refOf(name: string, head: string): string | undefined {
      const local = `refs/heads/${name}`
      const isUsable = () => !isFork('origin') && commitId(local, cwd) && !isAncestor(head, local, cwd)
      return branches.find((branch) => branch.name === name)?.ref ?? (isUsable() ? local : undefined)
    },

    /** A branch is up to date if the job fetched it, or if the fetch that brought all branches brought `head` too. */
    isStale(name: string, head: string): boolean {
      if (!build.mayBeStale || !lastFetched || lastFetched.includes(name)) return false
      return lastFetched.length > 0 || !refsContaining([head], cwd).some((ref) => ref.startsWith('refs/remotes/'))
    },

    /** The error for something that the command would fetch. */
    lacks(what: string, command: string, otherwise = ''): UserError {
      if (isShallow) return shallowError(`${what} is not in it`, deepen(command) + otherwise)
      return new UserError(`${what} is not in this clone. Fetch it first: ${command}${otherwise}`)
    },
  }
}
