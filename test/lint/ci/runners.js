// How each service clones and describes a run, after its runner's source or the log that it prints. A runner gets the
// run (see `playRun` in the model) and returns a shell script that starts in an empty folder, and the variables.

const ZEROS = '0'.repeat(40)
const init = (url) => `git init -q; git remote add origin ${url}`
const ALL = "'+refs/heads/*:refs/remotes/origin/*'"
const one = (name) => `+refs/heads/${name}:refs/remotes/origin/${name}`
const depth = ({ isShallow }) => (isShallow ? '--depth=2' : '')

function actions(run, { variables, pullRef, listed }) {
  const { kind, url, head, branch, target, base, before, pushed, isFork } = run
  const repo = (name) => ({ full_name: `${name}/app` })
  const [name, ref, built, event] = {
    push: [
      'push',
      `refs/heads/${branch}`,
      head,
      { after: head, before: before ?? ZEROS, ...(pushed && listed(pushed)) },
    ],
    request: [
      'pull_request',
      `refs/pull/1/${pullRef}`,
      pullRef === 'head' ? head : run.merge,
      {
        pull_request: {
          base: { ref: target, sha: base, repo: repo('acme') },
          head: { ref: branch, sha: head, repo: repo(isFork ? 'ann' : 'acme') },
        },
      },
    ],
    queue: [
      'merge_group',
      'refs/heads/queue',
      head,
      { merge_group: { base_ref: `refs/heads/${target}`, base_sha: base, head_sha: head } },
    ],
    comment: ['issue_comment', 'refs/heads/main', head, {}],
  }[kind]
  const local = `+${built}:refs/remotes/${kind === 'push' ? `origin/${branch}` : 'pull/1/merge'}`
  return {
    script: `${init(url)}; git fetch -q ${run.isShallow ? '--depth=1 origin' : `origin ${ALL}`} ${kind === 'push' && !run.isShallow ? '' : local}; git checkout -q ${built}`,
    env: {
      ...variables,
      GITHUB_ACTIONS: 'true',
      GITHUB_EVENT_NAME: name,
      GITHUB_REF: ref,
      GITHUB_SHA: kind === 'comment' ? run.targetTip : built,
    },
    event: { ...event, repository: { default_branch: 'main' } },
  }
}

/** `kinds` are the runs that the service has. With `knowsBefore` it says where a push to the default branch began. */
export const RUNNERS = {
  'GitHub Actions': {
    kinds: ['request', 'request', 'push', 'push', 'queue', 'comment'],
    knowsBefore: true,
    start: (run) => actions(run, { pullRef: 'merge', listed: (ids) => ({ commits: ids.map((id) => ({ id })) }) }),
  },
  ...Object.fromEntries(
    ['Gitea', 'Forgejo'].map((name) => [
      name,
      {
        knowsBefore: true,
        start: (run) =>
          actions(run, {
            variables: { [`${name.toUpperCase()}_ACTIONS`]: 'true' },
            pullRef: 'head',
            // Newest first, and no more than `FEED_MAX_COMMIT_NUM`.
            listed: (ids) => ({
              commits: ids
                .toReversed()
                .slice(0, 2)
                .map((id) => ({ id })),
              total_commits: ids.length,
            }),
          }),
      },
    ]),
  ),
  'GitLab CI': {
    knowsBefore: true,
    // Its clone of a fork has no ref of the target's repository, so only the merge base tells what is new.
    start: ({ kind, url, forkUrl, isFork, head, branch, target, mergeBase, before, ...run }) => ({
      script: `${init(isFork ? forkUrl : url)}; git fetch -q ${depth(run)} origin +${head}:refs/pipelines/1 ${isFork && !run.isShallow ? ALL : kind === 'push' ? one(branch) : ''}; git checkout -q ${head}`,
      env: {
        GITLAB_CI: 'true',
        CI_DEFAULT_BRANCH: 'main',
        CI_COMMIT_SHA: head,
        CI_PROJECT_ID: isFork ? '2' : '1',
        ...(kind === 'push'
          ? { CI_COMMIT_BRANCH: branch, CI_COMMIT_BEFORE_SHA: before ?? ZEROS }
          : {
              CI_MERGE_REQUEST_IID: '1',
              CI_MERGE_REQUEST_PROJECT_ID: '1',
              CI_MERGE_REQUEST_PROJECT_URL: url,
              CI_MERGE_REQUEST_SOURCE_PROJECT_ID: isFork ? '2' : '1',
              CI_MERGE_REQUEST_SOURCE_BRANCH_NAME: branch,
              CI_MERGE_REQUEST_TARGET_BRANCH_NAME: target,
              CI_MERGE_REQUEST_DIFF_BASE_SHA: mergeBase,
            }),
      },
    }),
  },
  'Bitbucket Pipelines': {
    hasNoForks: true,
    start: ({ kind, url, head, branch, target, targetTip, ...run }) => ({
      script: `git clone -q --branch=${branch} ${depth(run)} ${url} .${kind === 'push' ? '' : `; git fetch -q origin ${one(target)} ${run.merge}; git reset -q --hard ${run.merge}`}`,
      env: {
        BITBUCKET_BUILD_NUMBER: '1',
        BITBUCKET_COMMIT: head,
        BITBUCKET_BRANCH: branch,
        ...(kind === 'request' && {
          BITBUCKET_PR_ID: '1',
          BITBUCKET_PR_DESTINATION_BRANCH: target,
          BITBUCKET_PR_DESTINATION_COMMIT: targetTip.slice(0, 12),
        }),
      },
    }),
  },
  'Azure Pipelines': {
    start: ({ kind, url, head, merge = head, branch, target, isFork, isShallow }) => ({
      script: `${init(url)}; git fetch -q ${isShallow ? `--depth=1 origin +${merge}:refs/remotes/origin/${merge}` : `origin ${ALL} ${merge}`}; git checkout -q ${merge}`,
      env: {
        TF_BUILD: 'True',
        BUILD_SOURCEVERSION: merge,
        BUILD_SOURCEBRANCH: kind === 'push' ? `refs/heads/${branch}` : 'refs/pull/1/merge',
        ...(kind === 'request' && {
          SYSTEM_PULLREQUEST_TARGETBRANCH: `refs/heads/${target}`,
          SYSTEM_PULLREQUEST_SOURCEBRANCH: `refs/heads/${branch}`,
          SYSTEM_PULLREQUEST_SOURCECOMMITID: head,
          SYSTEM_PULLREQUEST_ISFORK: isFork ? 'True' : 'False',
        }),
      },
    }),
  },
  Jenkins: {
    knowsBefore: true,
    start: ({ kind, url, head, merge = head, branch, target, before, isFork, ...run }) => ({
      script: `${init(url)}; git fetch -q ${depth(run)} origin ${kind === 'push' ? one(branch) : `+refs/pull/1/head:refs/remotes/origin/PR-1 ${one(target)} ${merge}`}; git checkout -q ${merge}`,
      env: {
        JENKINS_URL: 'https://ci.example.com/',
        GIT_COMMIT: merge,
        ...(kind === 'push'
          ? {
              BRANCH_NAME: branch,
              BRANCH_IS_PRIMARY: branch === 'main' ? 'true' : '',
              GIT_PREVIOUS_COMMIT: before,
              GIT_PREVIOUS_SUCCESSFUL_COMMIT: before,
            }
          : {
              BRANCH_NAME: 'PR-1',
              CHANGE_ID: '1',
              CHANGE_TARGET: target,
              CHANGE_BRANCH: branch,
              CHANGE_FORK: isFork ? 'ann' : undefined,
            }),
      },
    }),
  },
  Woodpecker: {
    knowsBefore: true,
    start: ({ kind, url, head, branch, target = branch, before, isShallow }) => ({
      script: `git init -q -b ${target}; git remote add origin ${url}; git fetch -q --no-tags ${isShallow ? '--depth=1 --filter=tree:0' : ''} origin +${head}:; git reset -q --hard ${head}`,
      env: {
        CI: 'woodpecker',
        CI_COMMIT_SHA: head,
        CI_COMMIT_BRANCH: target,
        CI_REPO_DEFAULT_BRANCH: 'main',
        ...(kind === 'push'
          ? {
              CI_PIPELINE_EVENT: 'push',
              CI_PREV_PIPELINE_EVENT: 'push',
              CI_PREV_COMMIT_BRANCH: branch,
              CI_PREV_COMMIT_SHA: before,
            }
          : { CI_PIPELINE_EVENT: 'pull_request', CI_COMMIT_SOURCE_BRANCH: branch, CI_COMMIT_TARGET_BRANCH: target }),
      },
    }),
  },
  Drone: {
    knowsBefore: true,
    start: ({ kind, url, head, branch, target = branch, before, ...run }) => ({
      script: `${init(url)}; git fetch -q ${depth(run)} origin +refs/heads/${target}:; ${kind === 'push' ? `git checkout -q ${head} -b ${branch}` : `git checkout -q ${target}; git fetch -q origin refs/pull/1/head:; git merge -q --allow-unrelated-histories ${head}`}`,
      env: {
        DRONE: 'true',
        DRONE_COMMIT_SHA: head,
        DRONE_BRANCH: target,
        DRONE_TARGET_BRANCH: target,
        DRONE_SOURCE_BRANCH: branch,
        DRONE_REPO_BRANCH: 'main',
        DRONE_COMMIT_BEFORE: before ?? ZEROS,
        DRONE_BUILD_EVENT: kind === 'push' ? 'push' : 'pull_request',
      },
    }),
  },
  CircleCI: {
    kinds: ['push', 'push', 'comment'],
    start: ({ kind, url, head, branch }) => {
      const name = kind === 'push' ? branch : 'pull/1'
      return {
        script: `git clone -q --no-checkout ${url} .; ${kind === 'push' ? '' : 'git fetch -q origin +refs/pull/1/head:refs/remotes/origin/pull/1;'} git checkout -q --force -B ${name} ${head}`,
        env: { CIRCLECI: 'true', CIRCLE_BRANCH: name, CIRCLE_SHA1: head },
      }
    },
  },
  Buildkite: {
    // An agent keeps its clone from build to build.
    start: ({ kind, url, staleUrl, head, branch, target, isFork, isShallow: isReused }) => ({
      script: `git clone -q ${isReused ? staleUrl : url} .; git remote set-url origin ${url}; git fetch -q origin ${kind === 'push' ? head : 'refs/pull/1/head'}; git checkout -qf ${head}`,
      env: {
        BUILDKITE: 'true',
        BUILDKITE_COMMIT: head,
        BUILDKITE_BRANCH: branch,
        BUILDKITE_PIPELINE_DEFAULT_BRANCH: 'main',
        BUILDKITE_REPO: 'git@example.com:acme/app.git',
        BUILDKITE_PULL_REQUEST: kind === 'push' ? 'false' : '1',
        BUILDKITE_PULL_REQUEST_BASE_BRANCH: target ?? '',
        BUILDKITE_PULL_REQUEST_REPO: target ? `https://example.com/${isFork ? 'ann' : 'acme'}/app.git` : '',
      },
    }),
  },
  'an unnamed service': {
    kinds: ['push', 'push', 'comment'],
    start: ({ kind, url, head, branch, isShallow }) => ({
      script: isShallow
        ? `git init -q -b ${kind === 'push' ? branch : 'main'}; git remote add origin ${url}; git fetch -q origin +${head}:; git reset -q --hard ${head}`
        : `git clone -q ${url} .; git fetch -q origin ${head}; git checkout -q ${kind === 'push' ? branch : head}`,
      env: {},
    }),
  },
}
