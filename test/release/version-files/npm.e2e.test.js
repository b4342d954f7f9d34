import { join } from 'node:path'
import { expect, it } from 'vitest'
import { runInShell } from '../../support/printed.js'
import { CHECKOUT, newRepo } from '../../support/repo.js'
import { build } from '../support.js'

const npm = (repo, ...args) =>
  repo.run('npm', [...args, '--offline', '--no-audit', '--no-fund', '--no-update-notifier'])

function workspace({ version = '1.0.0', range = `^${version}`, files } = {}) {
  return {
    'package.json': { name: 'top', private: true, workspaces: ['packages/*'] },
    'packages/ui/package.json': { name: '@acme/ui', version },
    'packages/app/package.json': { name: 'app', version, dependencies: { '@acme/ui': range } },
    ...files,
  }
}

function commit(repo, ...steps) {
  repo.git('add', '-A')
  return build(steps, repo)
}

it("updates a sibling's requirement and the lock file, so that npm ci passes", () => {
  const repo = newRepo({ files: workspace({ files: { '.gitignore': 'node_modules' } }) })
  npm(repo, 'install', '--package-lock-only')
  commit(repo, 'feat: a', '@ui-v1.0.0').stage('packages/ui/a').history('feat!: b')
  const lock = repo.read('package-lock.json')
  expect(repo.cli(['bump', '--path', 'packages/ui', '--tag']).stderr).toContain(
    'app/package.json\n    has a requirement',
  )
  expect(JSON.parse(repo.read('packages/app/package.json'))).toMatchObject({
    version: '1.0.0',
    dependencies: { '@acme/ui': '^2.0.0' },
  })
  expect(repo.read('package-lock.json')).toBe(
    lock.replace('^1.0.0', '^2.0.0').replace(/(?<="@acme\/ui",\s+"version": ")1/, '2'),
  )
  expect(npm(repo, 'ci')).toMatchObject({ status: 0 })
})

it('moves all members of a fixed-version workspace as the last release did, and names a new one', () => {
  const repo = commit(newRepo({ files: workspace({ version: '0.9.0' }) }), 'feat: a', '@v0.9.0')
  commit(repo.writeAll(workspace()), 'chore: release', '@v1.0.0')
  repo.write('packages/new/package.json', { name: 'new', version: '1.0.0' })
  npm(repo, 'install', '--package-lock-only')
  expect(commit(repo, 'feat: b').cli(['bump', '--tag']).stderr).toContain('left 1.0.0 in packages/new/package.json')
  expect(JSON.parse(repo.read('package-lock.json')).packages).toMatchObject({
    'packages/ui': { version: '1.1.0' },
    'packages/app': { version: '1.1.0', dependencies: { '@acme/ui': '^1.1.0' } },
  })
  expect(JSON.parse(repo.read('packages/app/package.json'))).toMatchObject({
    version: '1.1.0',
    dependencies: { '@acme/ui': '^1.1.0' },
  })
})

it('under Lerna moves the packages that have changed and those that depend on them', () => {
  const files = (version) => ({ 'lerna.json': { version }, 'packages/docs/package.json': { name: 'docs', version } })
  const repo = commit(newRepo({ files: workspace({ files: files('1.0.0') }) }), 'feat: a', '@v1.0.0')
  commit(repo.writeAll(files('1.0.1')), 'v1.0.1', '@v1.0.1')
    .stage('packages/ui/a')
    .history('feat: b')
    .cli(['bump', '--tag'])
  expect(
    ['lerna.json', ...['ui', 'app', 'docs'].map((name) => `packages/${name}/package.json`)].map((name) =>
      JSON.parse(repo.read(name)),
    ),
  ).toMatchObject([
    { version: '1.1.0' },
    { version: '1.1.0' },
    { version: '1.1.0', dependencies: { '@acme/ui': '^1.1.0' } },
    { version: '1.0.1' },
  ])
})

it("makes no tag that would leave pnpm's lock file behind", () => {
  const repo = commit(newRepo({ files: workspace({ files: { 'pnpm-lock.yaml': '' } }) }), 'feat: a', '@ui-v1.0.0')
  const { status, stderr } = repo.stage('packages/ui/a').history('feat!: b').at('packages/ui').cli(['bump', '--tag'])
  expect([status, stderr, repo.git('status', '--porcelain')]).toEqual([
    1,
    expect.stringContaining('"pnpm install"'),
    '',
  ])
})

it('tags a Yarn workspace once the printed command has updated its lock file', () => {
  const repo = newRepo({ files: workspace({ files: { 'yarn.lock': '', '.gitignore': '.yarn\n.pnp.*\n' } }) })
  repo.home.script(
    'printed-bin/yarn',
    `exec node "${join(CHECKOUT, 'node_modules/@yarnpkg/cli-dist/bin/yarn.js')}" "$@"`,
  )
  const shell = (command) =>
    runInShell(repo, command, { env: { YARN_ENABLE_NETWORK: '0', YARN_ENABLE_TELEMETRY: '0' } })
  const bump = (flag) => repo.cli(['bump', '--path', 'packages/ui', flag])
  shell('yarn install')
  commit(repo, 'feat: a', '@ui-v1.0.0').stage('packages/ui/a').history('feat!: b')
  expect(bump('--tag').status).toBe(1)
  shell(/only "(.*)" can/.exec(bump('--write').stderr)[1])
  commit(repo, 'chore: prepare')
  expect([bump('--tag').stdout, shell('yarn install --immutable').status]).toEqual(['2.0.0\n', 0])
})
