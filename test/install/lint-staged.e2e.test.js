import { describe, expect, it } from 'vitest'
import { newRepo } from '../support/repo.js'
import { huskyRepo } from './support.js'

describe('with lint-staged', () => {
  const manifest = { 'lint-staged': { '*.txt': 'sed -i.bak s/raw/linted/' }, scripts: { check: 'lint-staged' } }

  it('runs it before the commit, under commit -a too', () => {
    const repo = newRepo({ files: { 'package.json': manifest } }).link('lint-staged')
    repo.stage('a.txt', 'old').history('fix: base').cli(['install'])
    repo.write('a.txt', 'raw')
    expect(repo.run('git', ['commit', '-am', 'fix: a']).status).toBe(0)
    expect(repo.git('show', 'HEAD:a.txt')).toBe('linted')
  })

  it.each(['npx lint-staged', 'npm run check'])('adds nothing where the hook runs %j', (line) => {
    const repo = huskyRepo({ 'package.json': manifest, '.husky/pre-commit': line })
    repo.cli(['install'])
    expect(repo.read('.husky/pre-commit')).toBe(line)
  })
})
