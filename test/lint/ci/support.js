import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { topicRepo } from '../../reword/support.js'
import { CHECKOUT } from '../../support/repo.js'

export const ZEROS = '0'.repeat(40)
export const GONE = '1'.repeat(40)
export const BRANCH = ['last', 'first']

/** `topic` has two commits, `main` has moved on, and a trial merge of both is checked out. */
export function pipeline() {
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
export function github(folder, ids, name, changes = {}) {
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

export function checked(repo, env) {
  const { stdout, stderr } = repo.cli(['lint', '--ci', '--format', 'json'], { env })
  return stdout ? JSON.parse(stdout).results.map(({ input }) => input) : stderr
}

export const variables = (line, ids) =>
  Object.fromEntries(
    filled(line, ids)
      .split(' ')
      .map((pair) => pair.split('=')),
  )

export const GITLAB = 'GITLAB_CI=true CI_DEFAULT_BRANCH=main'
export const GITLAB_REQUEST = `${GITLAB} CI_MERGE_REQUEST_IID=7 CI_MERGE_REQUEST_TARGET_BRANCH_NAME=main CI_MERGE_REQUEST_DIFF_BASE_SHA=$FORK`
export const BITBUCKET = 'BITBUCKET_BUILD_NUMBER=1 BITBUCKET_COMMIT=$HEAD BITBUCKET_BRANCH=topic'
export const AZURE_REQUEST =
  'TF_BUILD=True BUILD_SOURCEBRANCH=refs/pull/7/merge BUILD_SOURCEVERSION=$MERGE SYSTEM_PULLREQUEST_TARGETBRANCH=refs/heads/main SYSTEM_PULLREQUEST_SOURCECOMMITID=$HEAD'
export const JENKINS = 'JENKINS_URL=https://ci.example.com/'
export const JENKINS_REQUEST = `${JENKINS} BRANCH_NAME=PR-7 CHANGE_ID=7 CHANGE_TARGET=main GIT_COMMIT=$MERGE`
