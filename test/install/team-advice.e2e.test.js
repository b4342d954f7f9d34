import { expect, it } from 'vitest'
import { runInShell, runPrinted } from '../support/printed.js'
import { newRepo } from '../support/repo.js'
import { cloneOf, expectHooksToRun } from './support.js'

const manifest = (range, prepare) => ({ devDependencies: { 'cc-hooks': range }, scripts: { prepare } })

it('the printed command stages what a clone needs, from any folder, and nothing else', () => {
  const files = {
    'my web/package.json': manifest('file:cc-hooks.tgz', 'cc-hooks install'),
    'my web/cc-hooks.tgz': '',
    'my web/.cc-hooksrc.json': {},
    'lefthook.yml': '',
  }
  const web = newRepo({ files: { ...files, 'notes.txt': '' } }).at('my web')
  const { stdout } = web.cli(['install'])
  expect(stdout).toContain('Teammates then get the hooks with their next "npm install"')
  runPrinted(web, stdout, 'Stage and commit')
  expect(web.at('..').git('ls-files').split('\n')).toEqual(Object.keys(files).sort())
  const unstaged = web.cli(['uninstall']).stdout
  runPrinted(web, unstaged, 'Stage and commit')
  expect(web.git('show', ':lefthook.yml')).toBe('')
})

it("the printed prepare script keeps the team's own, and sets a clone up", () => {
  const repo = newRepo({ files: { 'package.json': manifest('*', 'touch built && cd /') } })
  const { stdout } = repo.cli(['install'])
  const clone = cloneOf(repo)
  runInShell(clone, JSON.parse(/"prepare": (.*)/.exec(stdout)[1]))
  expect(clone.has('built')).toBe(true)
  expectHooksToRun(clone)
})

it.each([
  ['file:../cc-hooks.tgz', '../cc-hooks.tgz'],
  ['file:../C#/cc-hooks.tgz', '../C#/cc-hooks.tgz'],
  ['git+file:///src/cc-hooks#main', '/src/cc-hooks'],
])('%s, which is outside the repository, is named', (range, path) => {
  const repo = newRepo({ files: { 'package.json': manifest(range, 'cc-hooks install') } })
  expect(repo.cli(['install']).stdout).toContain(`from ${path}, which a clone lacks`)
})

it('names a learned config that Git ignores', () => {
  const repo = newRepo({ files: { '.gitignore': '.*', 'cog.toml': '' } })
  runPrinted(repo, repo.cli(['install', '--learn']).stdout, 'so no clone gets it. Run:')
  expect(repo.git('ls-files')).toContain('.cc-hooksrc.yaml')
})

it('does not say that all teammates are stopped, as a plain "pre-commit install" sets no commit-msg hook', () => {
  const repo = newRepo({ files: { '.pre-commit-config.yaml': 'repos:\n  - repo: a\n' } })
  expect(repo.cli(['install']).stdout).toContain('they cannot commit where the shared commit-msg hook runs')
})
