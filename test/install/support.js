import { createHash } from 'node:crypto'
import { lstatSync, readdirSync, readFileSync, readlinkSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { CHECKOUT, newRepo } from '../support/repo.js'

export const stored = (path) => readFileSync(join(CHECKOUT, 'test/fixtures/stored', path), 'utf8')

/** Every file that an install could touch, with its mode and content. */
export function snapshot(folder, from = '.') {
  return readdirSync(folder.file(from))
    .map((name) => join(from, name))
    .filter((name) => !/^(?:node_modules|\.git\/objects)$|cache\.json$/.test(name))
    .map((name) => {
      const path = folder.file(name)
      const stats = lstatSync(path)
      if (stats.isDirectory()) return `${name} ${stats.mode}\n${snapshot(folder, name)}`
      const content = stats.isSymbolicLink() ? readlinkSync(path) : readFileSync(path)
      return `${name} ${stats.mode} ${createHash('sha1').update(content).digest('hex')}\n`
    })
    .join('')
}

export function expectHooksToRun(repo) {
  expect(repo.commit('junk').output).toContain('missing a type')
  expect(repo.commit('fix: a').status).toBe(0)
}

export function huskyRepo(files) {
  const repo = newRepo({ files: { 'package.json': { devDependencies: { husky: '9' } }, ...files } }).link('husky')
  repo.run('node_modules/.bin/husky', [])
  return repo
}

/** Puts this checkout into `node_modules`, as `npm install` would, but runs no `prepare` script. */
export function withOurPackage(folder) {
  symlinkSync(CHECKOUT, folder.at('node_modules').file('cc-hooks'))
  symlinkSync('../cc-hooks/bin/git-cc-hooks', folder.at('node_modules/.bin').file('git-cc-hooks'))
  return folder
}

/** Commits what is staged, and clones the repository. */
export function cloneOf(repo) {
  repo.history('build: add the hooks').git('clone', '-q', '.', '../clone')
  return repo.at('../clone')
}
