import { commitId } from '../../git/refs.ts'
import { isCi } from '../../system/environment.ts'
import { GITEA, GITHUB } from './github.ts'
import {
  asBranch,
  asId,
  differ,
  numberSuffix,
  type PullRequest,
  repositoryPath,
  type Service,
  type Variables,
} from './service.ts'

// GitLab will not merge a request until this is taken off its title.
const DRAFT_MARK = /^(?:\s*(?:draft:|\[draft\]|\(draft\)))+\s*/i

const GITLAB: Service = {
  name: 'GitLab CI',
  isRunning: (env) => Boolean(env.GITLAB_CI),
  deepen: 'add this to the job:\n  variables: { GIT_DEPTH: 0 }',
  read(env) {
    // The source's own id is given only where a trial merge is checked out.
    const sourceId = env.CI_MERGE_REQUEST_SOURCE_BRANCH_SHA || env.CI_EXTERNAL_PULL_REQUEST_SOURCE_BRANCH_SHA
    const head = asId(sourceId) ?? asId(env.CI_COMMIT_SHA)
    const target = env.CI_MERGE_REQUEST_TARGET_BRANCH_NAME || env.CI_EXTERNAL_PULL_REQUEST_TARGET_BRANCH_NAME
    const bases = [
      env.CI_MERGE_REQUEST_DIFF_BASE_SHA,
      // In a merge train this is the entry ahead, which the target lacks.
      env.CI_MERGE_REQUEST_EVENT_TYPE !== 'merge_train' && env.CI_MERGE_REQUEST_TARGET_BRANCH_SHA,
      env.CI_EXTERNAL_PULL_REQUEST_TARGET_BRANCH_SHA,
    ].map(asId)
    if (env.CI_MERGE_REQUEST_IID || target || bases.some(Boolean)) {
      // A fork's request runs in the fork, unless a member of the target's project starts it.
      const runsInFork = differ(env.CI_PROJECT_ID, env.CI_MERGE_REQUEST_PROJECT_ID)
      const pullRequest = {
        bases,
        target,
        source: env.CI_MERGE_REQUEST_SOURCE_BRANCH_NAME,
        isFork: runsInFork || differ(env.CI_MERGE_REQUEST_SOURCE_PROJECT_ID, env.CI_MERGE_REQUEST_PROJECT_ID),
        isForkRemote: (remote: string) => runsInFork === true && remote !== 'upstream',
        targetUrl: env.CI_MERGE_REQUEST_PROJECT_URL,
        title: env.CI_MERGE_REQUEST_TITLE?.replace(DRAFT_MARK, ''),
      }
      return { head, pullRequest }
    }
    const before = asId(env.CI_COMMIT_BEFORE_SHA)
    return { head, before, branch: env.CI_COMMIT_BRANCH, defaultBranch: env.CI_DEFAULT_BRANCH, mayBeStale: true }
  },
}

const BITBUCKET: Service = {
  name: 'Bitbucket Pipelines',
  isRunning: (env) => Boolean(env.BITBUCKET_BUILD_NUMBER || env.BITBUCKET_COMMIT),
  deepen: 'add this to the step:\n  clone: { depth: full }',
  read(env) {
    const head = asId(env.BITBUCKET_COMMIT)
    const target = env.BITBUCKET_PR_DESTINATION_BRANCH
    if (!env.BITBUCKET_PR_ID && !target) return { head, branch: env.BITBUCKET_BRANCH }
    // A fork's request starts no pipeline.
    const bases = [asId(env.BITBUCKET_PR_DESTINATION_COMMIT)]
    return { head, pullRequest: { target, bases, source: env.BITBUCKET_BRANCH, isFork: false } }
  },
}

const AZURE: Service = {
  name: 'Azure Pipelines',
  isRunning: (env) => env.TF_BUILD?.toLowerCase() === 'true',
  format: 'azure',
  deepen: 'make this the first step:\n  - { checkout: self, fetchDepth: 0 }',
  read(env) {
    const built = asId(env.BUILD_SOURCEVERSION)
    const target = asBranch(env.SYSTEM_PULLREQUEST_TARGETBRANCH)
    if (!target) return { head: built, branch: asBranch(env.BUILD_SOURCEBRANCH) }
    const source = asId(env.SYSTEM_PULLREQUEST_SOURCECOMMITID)
    const merge = built !== source && /^refs\/pull\/\d+\/merge$/.test(env.BUILD_SOURCEBRANCH ?? '') ? built : undefined
    // Only a repository on GitHub has this number.
    const suffix = numberSuffix(env.SYSTEM_PULLREQUEST_PULLREQUESTNUMBER)
    return {
      head: source ?? (merge ? `${merge}^2` : built),
      pullRequest: {
        target,
        suffix,
        bases: [merge && `${merge}^1`],
        source: asBranch(env.SYSTEM_PULLREQUEST_SOURCEBRANCH),
        isFork: differ(env.SYSTEM_PULLREQUEST_ISFORK?.toLowerCase(), 'false'),
      },
    }
  },
}

const asPath = (url: string) => url.toLowerCase().replace(/:|\.git$|$/g, '/')

const JENKINS: Service = {
  name: 'Jenkins',
  isRunning: (env) => Boolean(env.JENKINS_URL || env.JENKINS_HOME),
  deepen: 'turn off "Shallow clone" under "Advanced clone behaviours", or in checkout:\n  cloneOption(shallow: false)',
  remotes: ['upstream', 'origin'],
  read(env, cwd) {
    const built = asId(env.GIT_COMMIT)
    if (env.CHANGE_TARGET) {
      // Jenkins may build a merge of its own. The request itself is fetched under the job's name, such as PR-24.
      const head = (env.BRANCH_NAME && commitId(`refs/remotes/origin/${env.BRANCH_NAME}`, cwd)) || built
      // Matches on GitLab and Bitbucket, where `origin` may be the fork and a squash adds no number.
      const targetUrl = /^(.*?)(?:\/-)?\/(?:merge_requests|pull-requests)\//.exec(env.CHANGE_URL ?? '')?.[1]
      // The fork's owner, or its whole path.
      const fork = env.CHANGE_FORK?.toLowerCase()
      const pullRequest: PullRequest = {
        target: env.CHANGE_TARGET,
        source: env.CHANGE_BRANCH,
        isFork: Boolean(fork),
        isForkRemote: (_, url) => Boolean(targetUrl && fork) && asPath(url).includes(`/${fork}/`),
        targetUrl,
        title: env.CHANGE_TITLE,
        suffix: targetUrl ? undefined : numberSuffix(env.CHANGE_ID),
        author: env.CHANGE_AUTHOR,
      }
      return { head, pullRequest }
    }
    // GIT_BRANCH starts with the remote, whatever its name.
    const branch = env.BRANCH_NAME ?? env.GIT_BRANCH?.replace(/^(?:refs\/(?:remotes\/)?)?[^/]+\//, '')
    const [passed, previous] = [env.GIT_PREVIOUS_SUCCESSFUL_COMMIT, env.GIT_PREVIOUS_COMMIT].map(asId)
    if (env.BRANCH_IS_PRIMARY !== 'true') return { head: built, branch, before: passed, mayBeStale: true }
    // Nobody rewords the primary branch, so starting at its last success would keep it red for good. Only a rebuild,
    // where the previous commit is this one, has to go back that far to stay red.
    const isRebuild = previous !== undefined && previous === built
    const before = isRebuild ? passed : (previous ?? passed)
    return { head: built, branch, defaultBranch: branch, before, startsAtRoot: isRebuild && !passed }
  },
}

const WOODPECKER: Service = {
  name: 'Woodpecker',
  isRunning: (env) => env.CI === 'woodpecker' || env.CI_SYSTEM_NAME === 'woodpecker',
  deepen: 'give the clone step these settings:\n  settings: { partial: false, depth: 0, fetch_target_branch: true }',
  read(env) {
    const head = asId(env.CI_COMMIT_SHA)
    if (env.CI_PIPELINE_EVENT?.startsWith('pull_request') || env.CI_COMMIT_PULL_REQUEST) {
      const target = env.CI_COMMIT_TARGET_BRANCH || env.CI_COMMIT_BRANCH
      return { head, pullRequest: { target, source: env.CI_COMMIT_SOURCE_BRANCH } }
    }
    const [branch, defaultBranch] = [env.CI_COMMIT_TAG ? undefined : env.CI_COMMIT_BRANCH, env.CI_REPO_DEFAULT_BRANCH]
    // The previous pipeline of a branch may be a request into it, whose commit is no old tip.
    const followsPush =
      branch === defaultBranch && env.CI_PREV_PIPELINE_EVENT === 'push' && env.CI_PREV_COMMIT_BRANCH === branch
    return { head, branch, defaultBranch, before: followsPush ? asId(env.CI_PREV_COMMIT_SHA) : undefined }
  },
}

const DRONE: Service = {
  name: 'Drone',
  isRunning: (env) => env.DRONE === 'true',
  deepen: 'take this out of the pipeline:\n  clone: { depth: … }',
  read(env) {
    const head = asId(env.DRONE_COMMIT_SHA)
    if (env.DRONE_BUILD_EVENT === 'pull_request' || env.DRONE_PULL_REQUEST) {
      const target = env.DRONE_TARGET_BRANCH || env.DRONE_BRANCH
      return { head, pullRequest: { target, source: env.DRONE_SOURCE_BRANCH, title: env.DRONE_PULL_REQUEST_TITLE } }
    }
    const branch = env.DRONE_TAG ? undefined : env.DRONE_BRANCH
    return { head, branch, defaultBranch: env.DRONE_REPO_BRANCH, before: asId(env.DRONE_COMMIT_BEFORE) }
  },
}

/** It builds a request as a branch, and does not name the target. */
const CIRCLECI: Service = {
  name: 'CircleCI',
  isRunning: (env) => env.CIRCLECI === 'true',
  deepen: 'use the built-in step:\n  - checkout',
  read: (env) => ({
    head: asId(env.CIRCLE_SHA1),
    branch: env.CIRCLE_BRANCH,
    hasRequest: Boolean(env.CIRCLE_PULL_REQUEST),
  }),
}

const BUILDKITE: Service = {
  name: 'Buildkite',
  isRunning: (env) => env.BUILDKITE === 'true',
  deepen: 'take --depth out of these variables:\n  BUILDKITE_GIT_CLONE_FLAGS, BUILDKITE_GIT_FETCH_FLAGS',
  read(env) {
    const build = { head: asId(env.BUILDKITE_PULL_REQUEST_HEAD_COMMIT) ?? asId(env.BUILDKITE_COMMIT), mayBeStale: true }
    const [branch, target] = [env.BUILDKITE_BRANCH, env.BUILDKITE_PULL_REQUEST_BASE_BRANCH]
    if (!target) return { ...build, branch, defaultBranch: env.BUILDKITE_PIPELINE_DEFAULT_BRANCH }
    const isFork = differ(repositoryPath(env.BUILDKITE_PULL_REQUEST_REPO), repositoryPath(env.BUILDKITE_REPO))
    return { ...build, pullRequest: { target, source: branch, isFork } }
  },
}

/** Gitea sets GitHub's variables too, and Woodpecker may set Drone's, so each comes before the other. */
const SERVICES = [GITEA, GITHUB, GITLAB, BITBUCKET, AZURE, JENKINS, WOODPECKER, DRONE, CIRCLECI, BUILDKITE]

export function runningService(env: Variables = process.env): Service | undefined {
  return SERVICES.find((service) => service.isRunning(env))
}

/** TeamCity, AWS CodeBuild, Bamboo, GoCD and Google Cloud Build do not set `CI`. */
const OTHER_MARKS = ['TEAMCITY_VERSION', 'CODEBUILD_BUILD_ID', 'bamboo_planKey', 'GO_PIPELINE_LABEL', 'BUILDER_OUTPUT']

/** Whether the run is in CI, where `runningService` finds none. */
export function isOtherService(env: Variables = process.env): boolean {
  return isCi(env) || OTHER_MARKS.some((name) => env[name])
}
