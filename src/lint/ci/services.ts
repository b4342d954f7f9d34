import { commitId } from '../../git/queries.ts'
import { GITHUB } from './github.ts'
import { asBranch, asId, numberSuffix, type Service, type Variables } from './service.ts'

// GitLab will not merge a request until this is taken off its title.
const DRAFT_MARK = /^(?:\s*(?:draft:|\[draft\]|\(draft\)))+\s*/i

const GITLAB: Service = {
  name: 'GitLab CI',
  isRunning: (env) => Boolean(env.GITLAB_CI),
  format: 'text',
  deepen: 'add this to the job:\n  variables: { GIT_DEPTH: 0 }',
  read(env) {
    // The source's own id is given only where a trial merge is checked out.
    const source = env.CI_MERGE_REQUEST_SOURCE_BRANCH_SHA || env.CI_EXTERNAL_PULL_REQUEST_SOURCE_BRANCH_SHA
    const head = asId(source) ?? asId(env.CI_COMMIT_SHA)
    const target = env.CI_MERGE_REQUEST_TARGET_BRANCH_NAME || env.CI_EXTERNAL_PULL_REQUEST_TARGET_BRANCH_NAME
    const bases = [
      env.CI_MERGE_REQUEST_DIFF_BASE_SHA,
      env.CI_MERGE_REQUEST_TARGET_BRANCH_SHA,
      env.CI_EXTERNAL_PULL_REQUEST_TARGET_BRANCH_SHA,
    ].map(asId)
    if (env.CI_MERGE_REQUEST_IID || target || bases.some(Boolean)) {
      return { head, pullRequest: { bases, target, title: env.CI_MERGE_REQUEST_TITLE?.replace(DRAFT_MARK, '') } }
    }
    const before = asId(env.CI_COMMIT_BEFORE_SHA)
    return { head, before, branch: env.CI_COMMIT_BRANCH, defaultBranch: env.CI_DEFAULT_BRANCH }
  },
}

const BITBUCKET: Service = {
  name: 'Bitbucket Pipelines',
  isRunning: (env) => Boolean(env.BITBUCKET_BUILD_NUMBER || env.BITBUCKET_COMMIT),
  format: 'text',
  deepen: 'add this to the step:\n  clone: { depth: full }',
  read(env) {
    const head = asId(env.BITBUCKET_COMMIT)
    const target = env.BITBUCKET_PR_DESTINATION_BRANCH
    if (!env.BITBUCKET_PR_ID && !target) return { head, branch: env.BITBUCKET_BRANCH }
    return { head, pullRequest: { target, bases: [asId(env.BITBUCKET_PR_DESTINATION_COMMIT)] } }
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
      pullRequest: { target, suffix, bases: [merge && `${merge}^1`] },
    }
  },
}

const JENKINS: Service = {
  name: 'Jenkins',
  isRunning: (env) => Boolean(env.JENKINS_URL || env.JENKINS_HOME),
  format: 'text',
  deepen: 'turn off "Shallow clone" under "Advanced clone behaviours", or in checkout:\n  cloneOption(shallow: false)',
  read(env, cwd) {
    const built = asId(env.GIT_COMMIT)
    if (env.CHANGE_TARGET) {
      // Jenkins may build a merge of its own. The request itself is fetched under the job's name, such as PR-24.
      const head = (env.BRANCH_NAME && commitId(`refs/remotes/origin/${env.BRANCH_NAME}`, cwd)) || built
      const suffix = /\/(?:merge_requests|pull-requests)\//.test(env.CHANGE_URL ?? '')
        ? undefined
        : numberSuffix(env.CHANGE_ID)
      const pullRequest = { bases: [], target: env.CHANGE_TARGET, title: env.CHANGE_TITLE, author: env.CHANGE_AUTHOR }
      return { head, pullRequest: { ...pullRequest, suffix } }
    }
    const branch = env.BRANCH_NAME ?? env.GIT_BRANCH?.replace(/^(?:refs\/remotes\/)?origin\//, '')
    const isPrimary = env.BRANCH_IS_PRIMARY === 'true'
    const [passed, previous] = [env.GIT_PREVIOUS_SUCCESSFUL_COMMIT, env.GIT_PREVIOUS_COMMIT].map(asId)
    // Nobody rewords the primary branch, so going back to its last success would keep it red for good.
    return isPrimary
      ? { head: built, branch, defaultBranch: branch, before: previous ?? passed }
      : { head: built, branch, before: passed }
  },
}

export function runningService(env: Variables = process.env): Service | undefined {
  return [GITHUB, GITLAB, BITBUCKET, AZURE, JENKINS].find((service) => service.isRunning(env))
}
