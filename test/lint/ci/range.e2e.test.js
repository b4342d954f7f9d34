import { describe, expect, it } from 'vitest'
import { idOf, topicRepo } from '../../reword/support.js'
import { runPrinted } from '../../support/printed.js'
import { emptyFolder, newRepo } from '../../support/repo.js'
import {
  AZURE_REQUEST,
  BITBUCKET,
  BRANCH,
  checked,
  GITLAB,
  GITLAB_REQUEST,
  GONE,
  github,
  JENKINS,
  JENKINS_REQUEST,
  pipeline,
  variables,
  ZEROS,
} from './support.js'

describe('lint --ci', () => {
  it("takes the commits of each of GitHub's events", () => {
    const { repo, ids } = pipeline()
    const onMain = { ref: 'refs/heads/main', after: '$BASE' }
    const cases = {
      request: ['pull_request', {}, BRANCH],
      queue: ['merge_group', {}, BRANCH],
      push: ['push', {}, ['last']],
      'new branch': ['push', { before: ZEROS, created: true }, BRANCH],
      'forced push': ['push', { before: GONE, forced: true }, BRANCH],
      'push that merges main': ['push', { before: '$HEAD', after: '$MERGE' }, ['trial merge']],
      deletion: ['push', { after: ZEROS, deleted: true }, []],
      'push to main': ['push', { ...onMain, before: '$FORK' }, ['later on main']],
      'forced push to main': [
        'push',
        { ...onMain, before: GONE, commits: [{ id: '$FORK' }] },
        ['later on main', 'chore: base'],
      ],
      tag: ['push', { ...onMain, ref: 'refs/tags/v1', before: ZEROS }, []],
    }
    for (const [what, [name, changes, expected]] of Object.entries(cases)) {
      expect(checked(repo, github(repo, ids, name, changes)), what).toEqual(expected)
    }
  })

  it('takes the commits that the variables of the other services name', () => {
    const { repo, ids } = pipeline()
    for (const [line, expected] of [
      [`${GITLAB_REQUEST} CI_COMMIT_SHA=$HEAD CI_MERGE_REQUEST_SOURCE_BRANCH_SHA=`, BRANCH],
      [`${GITLAB_REQUEST} CI_COMMIT_SHA=$MERGE CI_MERGE_REQUEST_SOURCE_BRANCH_SHA=$HEAD`, BRANCH],
      [`${GITLAB} CI_COMMIT_BRANCH=topic CI_COMMIT_SHA=$HEAD CI_COMMIT_BEFORE_SHA=$BEFORE`, ['last']],
      [`${GITLAB} CI_COMMIT_BRANCH=topic CI_COMMIT_SHA=$HEAD CI_COMMIT_BEFORE_SHA=${ZEROS}`, BRANCH],
      [
        `${GITLAB_REQUEST} CI_COMMIT_SHA=$HEAD CI_MERGE_REQUEST_EVENT_TYPE=merge_train CI_MERGE_REQUEST_TARGET_BRANCH_SHA=$BEFORE`,
        BRANCH,
      ],
      [BITBUCKET, BRANCH],
      [
        `${BITBUCKET} BITBUCKET_PR_ID=7 BITBUCKET_PR_DESTINATION_BRANCH=x BITBUCKET_PR_DESTINATION_COMMIT=${ids.BEFORE.slice(0, 12)}`,
        ['last'],
      ],
      [AZURE_REQUEST, BRANCH],
      ['TF_BUILD=True BUILD_SOURCEBRANCH=refs/heads/main BUILD_SOURCEVERSION=$BASE', ['later on main']],
      [JENKINS_REQUEST, BRANCH],
      [`${JENKINS} GIT_BRANCH=origin/topic GIT_COMMIT=$HEAD GIT_PREVIOUS_SUCCESSFUL_COMMIT=$BEFORE`, ['last']],
    ]) {
      expect(checked(repo, variables(line, ids)), line).toEqual(expected)
    }
  })

  it('takes what the default branch lacks elsewhere, and says if there is none', () => {
    expect(checked(topicRepo().history('first', 'last'), { CI: 'true' })).toEqual(BRANCH)
    expect(checked(newRepo({ branch: 'topic' }).history('a'))).toContain('the default branch is not in this clone')
  })

  it.each(['CI', 'TEAMCITY_VERSION', 'CODEBUILD_BUILD_ID'])('checks the latest commit of main under %s', (name) => {
    expect(checked(newRepo().history('first', 'last'), { [name]: '1' })).toEqual(['last'])
  })

  it('fetches nothing into a partial clone', () => {
    const { repo, ids } = pipeline()
    repo.git('config', 'uploadpack.allowFilter', 'true')
    repo.git('clone', '-q', '--filter=blob:none', `file://${repo.path}`, '../clone')
    const env = github(repo, { ...ids, BEFORE: idOf(repo.history('unfetched')) }, 'push')
    expect(checked(repo.at('../clone'), { ...env, GIT_TRACE: repo.home.file('trace') })).toEqual(BRANCH)
    expect(repo.home.read('trace')).not.toContain('upload-pack')
  })

  it("gives a shallow clone the service's own line", () => {
    const { repo, ids } = pipeline()
    repo.git('clone', '-q', '--depth', '1', '--branch', 'topic', `file://${repo.path}`, '../clone')
    for (const [env, line] of [
      [github(repo, ids, 'pull_request'), 'fetch-depth: 0'],
      [variables(`${GITLAB_REQUEST} CI_COMMIT_SHA=$HEAD`, ids), 'GIT_DEPTH: 0'],
      [variables(BITBUCKET, ids), 'depth: full'],
      [variables(AZURE_REQUEST, ids), 'fetchDepth: 0'],
      [variables(JENKINS_REQUEST, ids), 'shallow: false'],
    ]) {
      expect(repo.at('../clone').cli(['lint', '--ci'], { env })).toMatchObject({
        status: 9,
        stderr: expect.stringMatching(`history is incomplete.*\n.*${line}`),
      })
    }
  })

  it("reports in the service's format, and a message stays text there and in the job summary", () => {
    const header = '```` <img src=x> [a](b) @ann 100% ##vso[task.complete]'
    const repo = topicRepo().history(header)
    const env = github(repo, { HEAD: idOf(repo), BASE: idOf(repo, 'main') }, 'pull_request')
    expect(repo.cli(['lint', '--ci'], { env })).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^::error .*\n$/),
    })
    const summary = repo.home.read('summary.md')
    expect(summary).toContain(`✖ ${header}\n`)
    expect(summary.replace(/^(`{3,})text\n.*?^\1`*$/gms, 'CODE').split(/\n+/)).toEqual([
      ...['Earlier text.', '### cc-hooks: 1 of 1 commit rejected', 'To fix this, run on the branch:'],
      ...['CODE', 'CODE', ''],
    ])
    expect(repo.cli(['lint', '--ci'], { env: { TF_BUILD: 'True' } }).stdout).toMatch(
      /^##vso\[task\.logissue type=error\].*%0A````.* 100%AZP25 .*\n$/,
    )
  })

  it.each(
    [
      ['{"pull_request": ', 'is not JSON'],
      ['null', 'holds no event'],
      ['{"pull_request": {"head": {"sha": "--all"}}}', 'no commit id in pull_request.head.sha'],
      [' '.repeat(25 * 2 ** 20 + 1), 'larger than the limit of 25 MiB'],
    ].map((row) => row.reverse()),
  )('refuses an event file: %s', (error, content) => {
    const repo = newRepo()
    const env = github(repo, {}, 'pull_request')
    repo.home.write('event.json', content)
    expect(repo.cli(['lint', '--ci'], { env })).toMatchObject({ status: 9, stderr: expect.stringContaining(error) })
  })
})

it.each(['github', 'azure'])('an annotation for %s holds the header that would pass', (format) => {
  expect(emptyFolder().lint('fix: stop.', '--format', format).stdout).toContain(' - try: fix: stop%0Afix: stop.\n')
})

describe('evidence in the clone', () => {
  it("is not a local branch that has the request's commits under the target's name", () => {
    const { repo, ids } = pipeline()
    const clone = repo.at('../clone')
    clone.run('sh', [
      '-ec',
      `git init -b main; git remote add origin ../remote.git; git fetch origin +${ids.HEAD}:; git reset --hard ${ids.HEAD}`,
    ])
    const env = variables(
      'CI=woodpecker CI_PIPELINE_EVENT=pull_request CI_COMMIT_TARGET_BRANCH=main CI_COMMIT_SHA=$HEAD',
      ids,
    )
    expect(checked(clone, { CI: 'true' })).toContain('the default branch, main, is not in this clone')
    runPrinted(clone, checked(clone, env), 'Fetch it first:')
    expect(checked(clone, env)).toEqual(BRANCH)
  })

  it('never makes the range empty in CI, but may outside it', () => {
    const repo = topicRepo()
    repo.git('checkout', '-q', 'main')
    repo.history('junk').git('push', '-q')
    expect([checked(repo, { CI: 'true' }), checked(repo)]).toEqual([['junk'], []])
    expect(checked(newRepo().history('older', 'junk'), { CI: 'true' })).toEqual(['junk'])
  })

  it("is not a fork's branch, which may have the request's commits", () => {
    const { repo, ids } = pipeline()
    repo.git('update-ref', 'refs/remotes/origin/main', ids.BEFORE)
    repo.git('update-ref', 'refs/remotes/origin/develop', ids.HEAD)
    const inFork = `${GITLAB_REQUEST} CI_COMMIT_SHA=$HEAD CI_PROJECT_ID=2 CI_MERGE_REQUEST_PROJECT_ID=1`
    expect(checked(repo, variables(inFork, ids))).toEqual(BRANCH)
    repo.git('remote', 'set-url', 'origin', 'git@example.com:Ann/app.git')
    const [base, head] = [
      { sha: ids.FORK, ref: 'main', repo: { full_name: 'acme/app' } },
      { sha: ids.HEAD, repo: { full_name: 'ann/app' } },
    ]
    expect(checked(repo, github(repo, ids, 'pull_request', { pull_request: { base, head } }))).toEqual(BRANCH)
  })

  it('is fetched by the printed command where Jenkins has cloned a fork', () => {
    const { repo, ids } = pipeline()
    repo.git('update-ref', 'refs/remotes/origin/main', ids.BEFORE)
    repo.git('remote', 'set-url', 'origin', 'git@example.com:Ann/app.git')
    const env = variables(`${JENKINS_REQUEST} CHANGE_FORK=ann/app CHANGE_URL=../remote/-/merge_requests/7`, ids)
    runPrinted(repo, checked(repo, env), 'Fetch it first:')
    expect(checked(repo, env)).toEqual(BRANCH)
  })

  it('excuses a merged request only if the service says that it is from no fork', () => {
    const { repo, ids } = pipeline()
    repo.git('update-ref', 'refs/remotes/origin/main', ids.MERGE)
    const request = `${GITLAB_REQUEST} CI_COMMIT_SHA=$HEAD CI_MERGE_REQUEST_PROJECT_ID=1`
    expect(checked(repo, variables(request, ids))).toEqual(BRANCH)
    expect(checked(repo, variables(`${request} CI_MERGE_REQUEST_SOURCE_PROJECT_ID=1`, ids))).toEqual([])
  })

  it('shows that a comment or another workflow has checked out a request', () => {
    const { repo, ids } = pipeline()
    const env = { ...github(repo, ids, 'push'), GITHUB_EVENT_NAME: 'workflow_run', GITHUB_REF: 'refs/heads/main' }
    repo.git('checkout', '-q', 'topic')
    expect([checked(repo, env), checked(repo, { ...env, GITHUB_SHA: ids.BASE })]).toEqual([BRANCH, BRANCH])
    repo.git('checkout', '-q', 'main')
    expect(checked(repo, { ...env, GITHUB_SHA: ids.BASE })).toEqual(['later on main'])
  })

  it.each([
    { BUILDKITE: 'true', BUILDKITE_PULL_REQUEST_BASE_BRANCH: 'main' },
    variables(`${GITLAB} CI_COMMIT_BRANCH=topic`),
  ])("gives no verdict on what a stale target's ref may lack, under %j", (env) => {
    const repo = topicRepo()
    repo.git('clone', '-q', '../remote.git', '../agent')
    repo.history('junk on main').git('push', '-q', 'origin', 'topic:main')
    repo.history('fix: mine').git('push', '-q', 'origin', 'topic:refs/pull/1/head')
    const agent = repo.at('../agent')
    agent.run('sh', ['-ec', 'git fetch origin refs/pull/1/head; git checkout FETCH_HEAD'])
    const run = () => agent.cli(['lint', '--ci'], { env })
    const { status, output } = run()
    expect([status, output.includes('reword')]).toEqual([9, false])
    runPrinted(agent, output, 'Fetch it first:')
    expect(run()).toMatchObject({ status: 0, output: expect.stringContaining('checked 1 commit:') })
  })

  it('is not a history that a later fetch has cut off', () => {
    const repo = topicRepo().history('junk')
    repo.git('checkout', '-q', 'main')
    repo.history('one', 'two', 'three').git('push', '-q')
    repo.git('checkout', '-q', 'topic')
    repo.git('merge', '-q', '--no-edit', 'main')
    repo.git('push', '-q', 'origin', 'topic')
    repo.git('fetch', '-q', '--depth=2', `file://${repo.file('../remote.git')}`, 'main')
    const error = checked(repo, { CI: 'true' })
    expect(error).toContain('A later "git fetch" with --depth also makes a full clone shallow')
    runPrinted(repo, error, 'add this to the job:')
    expect(checked(repo, { CI: 'true' })).toEqual([expect.stringMatching(/^Merge/), 'junk'])
  })

  it('is not a merge on the default branch without the commits that it merged', () => {
    const { repo, ids } = pipeline()
    repo.git('branch', '-f', 'main', ids.MERGE)
    repo.git('clone', '-q', '--depth=1', '--branch=main', `file://${repo.path}`, '../clone')
    const clone = repo.at('../clone')
    const env = variables('TF_BUILD=True BUILD_SOURCEBRANCH=refs/heads/main BUILD_SOURCEVERSION=$MERGE', ids)
    runPrinted(clone, checked(clone, env), 'add this to the job:')
    expect(checked(clone, env)).toEqual(['trial merge', ...BRANCH])
  })

  it('shows that a build under the name of the default branch is ahead of it', () => {
    const { repo, ids } = pipeline()
    expect(checked(repo, variables(`${JENKINS} GIT_BRANCH=origin/main GIT_COMMIT=$HEAD`, ids))).toEqual(BRANCH)
  })

  it("is not needed for a long-lived branch's request on CircleCI, whose older commits cannot be fixed", () => {
    const { repo, ids } = pipeline()
    const line = 'CIRCLECI=true CIRCLE_SHA1=$HEAD CIRCLE_PULL_REQUEST=https://example.com/pull/7 CIRCLE_BRANCH='
    expect(['develop', 'topic'].map((name) => checked(repo, variables(line + name, ids)))).toEqual([['last'], BRANCH])
  })

  it('gives way to the config for the name of the default branch', () => {
    const repo = newRepo({ branch: 'mainline' }).history('old junk')
    repo.git('update-ref', 'refs/remotes/origin/mainline', 'HEAD')
    const env = { TF_BUILD: 'True', BUILD_SOURCEBRANCH: 'refs/heads/topic' }
    expect(checked(repo.history('first', 'last'), env)).toContain('set branch.default in the config')
    expect(checked(repo.write('.cc-hooksrc.json', { branch: { default: 'mainline' } }), env)).toEqual(BRANCH)
  })
})

describe("the service's word", () => {
  it('covers the entries ahead in a merge queue, and a list of commits in any order', () => {
    const { repo, ids } = pipeline()
    expect(checked(repo, github(repo, { ...ids, BASE: ids.BEFORE }, 'merge_group'))).toEqual(BRANCH)
    const push = { ref: 'refs/heads/main', before: GONE, commits: [{ id: '$HEAD' }, { id: '$BEFORE' }] }
    expect(checked(repo, { ...github(repo, ids, 'push', push), GITEA_ACTIONS: 'true' })).toEqual(BRANCH)
    expect(checked(repo, github(repo, ids, 'push', { ...push, total_commits: 3 }))).toContain(
      `git fetch origin ${GONE}`,
    )
  })

  it('keeps a rebuild of a red primary branch red on Jenkins', () => {
    const { repo, ids } = pipeline()
    const rebuild = `${JENKINS} BRANCH_NAME=main BRANCH_IS_PRIMARY=true GIT_COMMIT=$HEAD GIT_PREVIOUS_COMMIT=$HEAD`
    expect(checked(repo, variables(`${rebuild} GIT_PREVIOUS_SUCCESSFUL_COMMIT=$FORK`, ids))).toEqual(BRANCH)
    expect(checked(repo, variables(rebuild, ids))).toEqual([...BRANCH, 'chore: base', 'old junk'])
  })
})

describe('the end of a run', () => {
  it('gives the count and the ends', () => {
    const { repo, ids } = pipeline()
    const [base, head] = [ids.BASE, ids.HEAD].map((id) => id.slice(0, 10))
    const env = github(repo, ids, 'pull_request')
    expect(repo.cli(['lint', '--ci', '--format', 'text'], { env }).stderr).toBe(
      `cc-hooks: checked 2 commits: after origin/main (${base}), up to ${head}.\n`,
    )
    expect(repo.cli(['lint', '--ci', '--from', 'main', '--to', 'topic']).stderr).toContain(
      `2 commits: after ${base}, up to ${head}.`,
    )
  })

  it('has only a notice for the commits of a long-lived branch, unless the run is for a push to it', () => {
    const repo = topicRepo().history('Fix: Long ago.')
    repo.git('push', '-q', 'origin', 'topic:develop')
    const ids = { FORK: idOf(repo, 'main'), HEAD: idOf(repo) }
    const run = (line) => repo.cli(['lint', '--ci', '--strict'], { env: variables(line, ids) })
    expect(run(GITLAB_REQUEST)).toMatchObject({
      status: 0,
      stdout: '',
      stderr: expect.stringMatching(`notice: .*origin/develop.*${ids.HEAD.slice(0, 10)}\n.*checked 1 commit`),
    })
    expect(run(`${GITLAB} CI_COMMIT_BRANCH=develop CI_COMMIT_BEFORE_SHA=$FORK`).status).toBe(3)
    expect(run(`${JENKINS} GIT_BRANCH=github/develop GIT_COMMIT=$HEAD`).status).toBe(3)
    for (const ref of ['CI_COMMIT_BRANCH=new', 'CI_COMMIT_TAG=v1'])
      expect(run(`${GITLAB} ${ref} CI_COMMIT_SHA=$HEAD`).status, ref).toBe(0)
    repo.history('Fix: One.', 'Fix: Two.')
    expect(run(GITLAB_REQUEST).stdout).toMatch(
      new RegExp(`2 of 2 commits rejected.*reword --from ${ids.HEAD.slice(0, 10)}\n$`, 's'),
    )
  })
})
