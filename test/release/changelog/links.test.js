import { describe, expect, it } from 'vitest'
import { linksFor } from '../../../src/release/changelog/links.ts'

describe('a remote', () => {
  it.each([
    ['git@github.com:a/b.git', 'https://github.com/a/b/commit/1', 'https://github.com/a/b/compare/v1...v2'],
    [
      'https://user:secret@github.com/a/b.git?token=secret',
      'https://github.com/a/b/commit/1',
      'https://github.com/a/b/compare/v1...v2',
    ],
    ['git@github.com_work:a/b', 'https://github.com/a/b/commit/1', 'https://github.com/a/b/compare/v1...v2'],
    ...[
      'ssh://git@bitbucket.example.com:7999/p/r.git',
      'https://bitbucket.example.com/scm/p/r.git',
      'https://bitbucket.example.com/projects/P/repos/r/browse',
    ].map((remote) => [
      remote,
      'https://bitbucket.example.com/projects/P/repos/r/commits/1',
      'https://bitbucket.example.com/projects/P/repos/r/compare/commits?sourceBranch=refs/tags/v2&targetBranch=refs/tags/v1',
    ]),
    ...['git@github.com.work:a/b', 'ssh://git@ssh.github.com:443/a/b'].map((remote) => [
      remote,
      'https://github.com/a/b/commit/1',
      'https://github.com/a/b/compare/v1...v2',
    ]),
    [
      'git@ssh.gitlab.example.org:a/b',
      'https://gitlab.example.org/a/b/-/commit/1',
      'https://gitlab.example.org/a/b/-/compare/v1...v2',
    ],
    ['git@github.com-work:a/b', 'https://github.com/a/b/commit/1', 'https://github.com/a/b/compare/v1...v2'],
    [
      'ssh://git@gitlab.example.com:2222/g/s/p.git',
      'https://gitlab.example.com/g/s/p/-/commit/1',
      'https://gitlab.example.com/g/s/p/-/compare/v1...v2',
    ],
    [
      'https://me@bitbucket.org/a/b.git',
      'https://bitbucket.org/a/b/commits/1',
      'https://bitbucket.org/a/b/branches/compare/v2%0Dv1',
    ],
    [
      'git@ssh.dev.azure.com:v3/o/p/r',
      'https://dev.azure.com/o/p/_git/r/commit/1',
      'https://dev.azure.com/o/p/_git/r/branchCompare?baseVersion=GTv1&targetVersion=GTv2',
    ],
  ])('%s', (remote, commit, compare) =>
    expect([linksFor(remote).commit('1'), linksFor(remote).compare('v1', 'v2')]).toEqual([commit, compare]),
  )

  it.each([
    '../remote.git',
    'git@github-work:a/b',
    'git@github.work:a/b',
    'git@gitlab.work:a/b',
    'git@gitlab-ssh.example.org:a/b',
    'git@github.com.br:a/b',
    'git@gitlab.example.org-work:a/b',
    'git@gitlab.example.org.work:a/b',
    'https://example.com/a/b',
    'https://gitlab-ci-token:12/secret@gitlab.com/a/b',
    '',
  ])('%j gives no links', (remote) => expect(linksFor(remote)).toBeUndefined())
})
