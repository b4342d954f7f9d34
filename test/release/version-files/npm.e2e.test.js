import { expect, it } from 'vitest'
import { newRepo } from '../../support/repo.js'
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

it.each([
  ['pnpm-lock.yaml', 'pnpm install'],
  ['yarn.lock', 'yarn install'],
])('makes no tag that would leave %s behind', (lock, command) => {
  const repo = commit(newRepo({ files: workspace({ files: { [lock]: '\n__metadata:\n' } }) }), 'feat: a', '@ui-v1.0.0')
  const bump = (...args) => repo.cli(['bump', '--path', 'packages/ui', ...args])
  repo.stage('packages/ui/a').history('feat!: b')
  expect(bump('--tag')).toMatchObject({ status: 1, stderr: expect.stringContaining(command) })
  expect(bump('--write')).toMatchObject({ status: 0, stderr: expect.stringContaining(command) })
  expect(commit(repo, 'chore: prepare') && bump('--tag')).toMatchObject({ status: 0, stdout: '2.0.0\n' })
})
