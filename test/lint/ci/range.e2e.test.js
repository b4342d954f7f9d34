import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { idOf, subjects, topicRepo } from '../../reword/support.js'
import { runPrinted } from '../../support/printed.js'
import { CHECKOUT, emptyFolder, newRepo } from '../../support/repo.js'

const ZEROS = '0'.repeat(40)
const GONE = '1'.repeat(40)
const BRANCH = ['last', 'first']

/** `topic` has two commits, `main` has moved on, and a trial merge of both is checked out. */
function pipeline() {
  const repo = topicRepo().history('first', 'last')
  repo.git('checkout', '-q', 'main')
  repo.history('later on main').git('push', '-q', 'origin', 'main', 'topic', 'topic:PR-7')
  repo.git('checkout', '-q', '--detach')
  repo.git('merge', '-q', '--no-ff', '-m', 'trial merge', 'topic')
  const [HEAD, BEFORE, BASE, FORK, MERGE] = repo
    .git('rev-parse', 'topic', 'topic~', 'main', 'main~', 'HEAD')
    .split('\n')
  return { repo, ids: { HEAD, BEFORE, BASE, FORK, MERGE } }
}

const filled = (text, ids) => text.replace(/\$([A-Z]+)/g, (_, name) => ids[name] ?? GONE)

/** The variables of a run on GitHub, with a sample event and changes to it. */
function github(folder, ids, name, changes = {}) {
  const sample = readFileSync(join(CHECKOUT, `test/fixtures/events/${name.replace('_', '-')}.json`), 'utf8')
  const event = { ...JSON.parse(sample), ...changes }
  return {
    GITHUB_ACTIONS: 'true',
    GITHUB_EVENT_NAME: name,
    GITHUB_REF: event.ref ?? 'refs/pull/123/merge',
    GITHUB_EVENT_PATH: folder.home.write('event.json', filled(JSON.stringify(event), ids)).file('event.json'),
    GITHUB_STEP_SUMMARY: folder.home.write('summary.md', 'Earlier text.').file('summary.md'),
  }
}

function checked(repo, env) {
  const { stdout, stderr } = repo.cli(['lint', '--ci', '--format', 'json'], { env })
  return stdout ? JSON.parse(stdout).results.map(({ input }) => input) : stderr
}

const variables = (line, ids) =>
  Object.fromEntries(
    filled(line, ids)
      .split(' ')
      .map((pair) => pair.split('=')),
  )

const GITLAB = 'GITLAB_CI=true CI_DEFAULT_BRANCH=main'
const GITLAB_REQUEST = `${GITLAB} CI_MERGE_REQUEST_IID=7 CI_MERGE_REQUEST_TARGET_BRANCH_NAME=main CI_MERGE_REQUEST_DIFF_BASE_SHA=$FORK`
const BITBUCKET = 'BITBUCKET_BUILD_NUMBER=1 BITBUCKET_COMMIT=$HEAD BITBUCKET_BRANCH=topic'
const AZURE_REQUEST =
  'TF_BUILD=True BUILD_SOURCEBRANCH=refs/pull/7/merge BUILD_SOURCEVERSION=$MERGE SYSTEM_PULLREQUEST_TARGETBRANCH=refs/heads/main SYSTEM_PULLREQUEST_SOURCECOMMITID=$HEAD'
const JENKINS = 'JENKINS_URL=https://ci.example.com/'
const JENKINS_REQUEST = `${JENKINS} BRANCH_NAME=PR-7 CHANGE_ID=7 CHANGE_TARGET=main GIT_COMMIT=$MERGE`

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
      ...['Earlier text.', '### cc-hooks: 1 of 1 commit rejected', 'To mend this, run on the branch:'],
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

describe('lint --title', () => {
  function lintTitle(title, config = {}) {
    const folder = emptyFolder().write('.cc-hooksrc.json', config)
    const request = { number: 123, title, head: { sha: GONE } }
    const env = github(folder, {}, 'pull_request', { pull_request: request })
    return folder.cli(['lint', '--ci', '--title', '--format', 'text'], { env })
  }

  it('leaves room for the number, which hides no fault', () => {
    expect(lintTitle('fix: '.padEnd(93, 'a'))).toMatchObject({ status: 0, output: '' })
    expect(lintTitle('fix: '.padEnd(94, 'a'))).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/with the " \(#123\)".*101 characters.*edit the pull request's title/s),
    })
    expect(lintTitle('fix: stop.').stdout).toContain('subject-full-stop')
  })

  it('asks for no body or footer, and takes the number as a reference', () => {
    const rules = {
      'body-empty': [2, 'never'],
      'references-empty': [2, 'never'],
      'signed-off-by': [2, 'always', 'Signed-off-by:'],
    }
    expect(lintTitle('fix: stop', { rules })).toMatchObject({ status: 0, output: '' })
  })

  it('comes from each service that has one, or from the flag', () => {
    const folder = emptyFolder()
    const status = (env, ...args) => folder.cli(['lint', '--title', ...args], { env }).status
    expect([
      status({ ...variables(GITLAB_REQUEST, {}), CI_MERGE_REQUEST_TITLE: `Draft: ${'fix: '.padEnd(100, 'a')}` }),
      status({ ...variables(JENKINS_REQUEST, {}), CHANGE_TITLE: 'fix: '.padEnd(100, 'a') }),
      status(github(folder, {}, 'merge_group')),
      status(variables(AZURE_REQUEST, {})),
      status(variables(AZURE_REQUEST, {}), 'junk'),
    ]).toEqual([0, 1, 0, 9, 1])
  })
})

describe('a failed range check', () => {
  it.each([
    ['--ci', /reword --from \w{10}\n$/, ['fix: one', 'fix: two']],
    ['--last', /reword \w{10}\n$/, ['Fix: One.', 'fix: two']],
    ['--to=HEAD', /default branch already.*\n.*reword --root --force\n$/, ['fix: one', 'fix: two']],
  ])('under %s ends with the command that mends it', (flag, ending, expected) => {
    const repo = topicRepo().history('Fix: One.', 'Fix: Two.')
    const { stdout } = repo.cli(['lint', flag])
    expect(stdout).toMatch(ending)
    runPrinted(repo, `${stdout.trimEnd()} --fix`, 'cc-hooks reword')
    expect(subjects(repo, 'HEAD~2..')).toEqual(expected)
  })

  it.each([
    ['one line', ['chore: a', 'Fix: One.', 'Fix: Two.'], [], 'chore: a'],
    ['below a merge', ['chore: a', 'Fix: One.', 'chore: b'], ['Fix: Two.'], 'chore: a'],
    ['both sides of a merge', ['chore: a', 'chore: b', 'chore: c', 'Fix: One.'], ['Fix: Two.'], 'chore: b'],
  ])('starts below all rejected commits of a whole history: %s', (_, line, side, start) => {
    const repo = newRepo().history('chore: root', ...line)
    if (side.length > 0) {
      repo.git('checkout', '-q', '-b', 'side', idOf(repo, ':/^chore: b'))
      repo.history(...side).git('checkout', '-q', 'main')
      repo.git('merge', '-q', '--no-ff', '-m', 'chore: merge', 'side')
    }
    const { stdout } = repo.cli(['lint', '--to', 'HEAD'])
    expect(stdout).toContain(`reword --from ${idOf(repo, `:/^${start}`).slice(0, 10)}\n`)
  })

  it('starts at the root when rejected commits have no common ancestor', () => {
    const repo = newRepo().history('chore: root', 'Fix: One.')
    repo.git('checkout', '-q', '--orphan', 'other')
    repo.history('Fix: Two.').git('merge', '-q', '--allow-unrelated-histories', '-m', 'chore: merge', 'main')
    expect(repo.cli(['lint', '--to', 'HEAD']).stdout).toMatch(/reword --root\n$/)
  })

  it('gives no command that would be refused for its size', () => {
    const repo = newRepo().history('Fix: One.')
    const next = 'commit refs/heads/main\ncommitter Dev <dev@example.com> 2000000000 +0000\ndata 6\nfix: a\n'
    repo.run('git', ['fast-import'], { input: `${next}from main^0\n${next.repeat(9999)}` })
    expect(repo.cli(['lint', '--to', 'HEAD']).stdout).toMatch(/deeper than the 10000 commits.*give --from\.\n$/)
    expect(repo.cli(['lint', '--to', 'HEAD~1'])).toMatchObject({
      stdout: expect.stringMatching(/reword \w{10}\n$/),
      stderr: '',
    })
  })

  it('leaves out the commits of a base that was merged in, and repeats the choice of rules', () => {
    const repo = topicRepo({ files: { 'rules.json': {} } }).history('Fix: One.')
    repo.git('checkout', '-q', '-b', 'develop', 'main')
    repo.history('Fix: Theirs.').git('checkout', '-q', 'topic')
    repo.git('merge', '-q', '--no-ff', '-m', 'Fix: Merge.', 'develop')
    const { stderr } = repo.cli(['lint', '--from', 'develop', '--format', 'json', '--config', 'rules.json'])
    expect(stderr).toContain(`reword --from ${idOf(repo, 'develop').slice(0, 10)} --config rules.json\n`)
    runPrinted(repo, `${stderr.trimEnd()} --fix`, 'branch:')
    expect(subjects(repo).sort()).toEqual(['Fix: Theirs.', 'fix: merge', 'fix: one'])
  })
})
