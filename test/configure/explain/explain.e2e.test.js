import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { runPrinted } from '../../support/printed.js'
import { newRepo } from '../../support/repo.js'

it("is written once, and is stale after the project's config changes, but not the user's", () => {
  const repo = newRepo({ files: { 'CONTRIBUTING.md': '# Ours' } })
  const explain = (...args) => repo.cli(['config', 'explain', ...args])
  explain('--write', 'CONTRIBUTING.md', '--dry-run')
  expect(explain('--check', 'CONTRIBUTING.md').status).toBe(1)
  explain('--write', 'CONTRIBUTING.md')
  expect(repo.read('CONTRIBUTING.md')).toMatch(/^# Ours\n\n<!-- cc-hooks:start/)
  expect(repo.read('CONTRIBUTING.md')).toContain(explain().stdout)
  repo.home.write('.config/cc-hooks/config.json', { extraTypes: ['mine'] })
  expect(explain('--check').status).toBe(0)
  const before = readFileSync(repo.file('CONTRIBUTING.md'))
  repo.write('.cc-hooksrc.json', { extraTypes: ['job'] })
  expect(explain('--write', 'CONTRIBUTING.md', '--check')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('explain --write'),
  })
  expect(readFileSync(repo.file('CONTRIBUTING.md'))).toEqual(before)
  explain('--write')
  expect([repo.read('CONTRIBUTING.md').match(/`job`|cc-hooks:start/g).length, repo.has('AGENTS.md')]).toEqual([
    2,
    false,
  ])
})

it('--check prints a command that makes the check pass, for the same file and config', () => {
  const repo = newRepo({ files: { 'team config.json': { types: ['job'] } } })
  const check = () => repo.cli(['config', 'explain', '--config', 'team config.json', '--check', "it's ours.md"])
  expect(runPrinted(repo, check().stderr, 'Run:').status).toBe(0)
  expect([check().status, repo.read("it's ours.md")]).toEqual([0, expect.stringContaining('`job`')])
})

it('--check passes the text that release 0.1 wrote, and --write adds the advice about npx', () => {
  const repo = newRepo()
  repo.cli(['config', 'explain', '--write'])
  const current = repo.read('AGENTS.md')
  repo.write('AGENTS.md', current.replace(/(?<=lint < FILE`\.).*/, ''))
  expect([repo.read('AGENTS.md').includes('npx'), repo.cli(['config', 'explain', '--check']).status]).toEqual([
    false,
    0,
  ])
  repo.cli(['config', 'explain', '--write'])
  expect(repo.read('AGENTS.md')).toContain('put `npx --no` in front')
})

it('ends with a command that checks a message', () => {
  const repo = newRepo({ files: { FILE: 'nope: a' } })
  expect(runPrinted(repo, repo.cli(['config', 'explain']).stdout, 'Check a message').status).toBe(1)
})
