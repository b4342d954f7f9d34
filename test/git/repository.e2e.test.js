import { describe, expect, it } from 'vitest'
import { LAYOUTS } from '../support/layouts.js'
import { newRepo } from '../support/repo.js'
import { withOpinions, withoutProc } from '../support/surroundings.js'

const SETTINGS = [
  ['from the top, with a config full of opinions', '.', withOpinions],
  ['from a subfolder', 'sub', (repo) => repo],
  ['from a subfolder, with those opinions and no /proc', 'sub', (repo) => withOpinions(withoutProc(repo))],
]

const config = {
  scopes: { sub: { paths: ['sub/**'] }, top: { paths: ['top'] } },
  rules: { 'scope-paths': [2, 'always'] },
}

describe.each(Object.keys(LAYOUTS))('in %s', (layout) => {
  it.each(SETTINGS)('the main flows work %s', async (_, folder, surround) => {
    const seed = surround(newRepo({ config })).stage('top').stage('sub/a').stage('sub/b')
    seed.git('add', '.')
    seed.history('feat: start').git('tag', 'v1.0.0')
    const repo = LAYOUTS[layout](seed)
    const here = repo.at(folder)
    const fromHere = (path) => (folder === 'sub' ? path.replace('sub/', '') : path)
    const lastCommit = () => [repo.lastMessage(), repo.git('diff-tree', '-r', '--name-status', 'HEAD~', 'HEAD')]
    expect(here.run('sh', ['-c', 'command -v git-cc']).stdout).toBe('')

    repo.stage('top')
    expect([await here.commitAtTerminal('ask for it'), repo.editorOpened()]).toEqual([0, false])
    expect(lastCommit()).toEqual(['feat(top): ask for it', 'M\ttop'])

    repo.write('top', 'by -m')
    expect(here.commit('fix(sub): give it', ['-a']).stderr).toContain('touches no file of scope "sub"')
    expect(here.commit('fix(top): give it', ['-a']).status).toBe(0)

    repo.write('top', 'left out').write('sub/a', 'by git cc')
    here.git('cc', '-t', 'fix', '-s', 'sub', '-m', 'edit', folder === 'sub' ? '.' : 'sub')
    expect(lastCommit()).toEqual(['fix(sub): edit', 'M\tsub/a'])

    repo.write('sub/new', '').write('sub/secret', '')
    here.cli(['-a', fromHere('sub/secret')])
    here.git('cc', '-m', 'fix: stage it')
    expect(lastCommit()).toEqual(['fix: stage it', 'A\tsub/new\nM\ttop'])

    expect(here.cli(['lint', '--from', 'v1.0.0'])).toMatchObject({ status: 0, output: '' })
    repo.stage('top').history('fix(sub): wrong')
    expect(here.cli(['lint', '--last']).stdout).toContain('scope-paths')

    expect(here.cli(['bump', '--tag']).stdout).toBe('1.1.0\n')
    expect([repo.git('describe'), ...lastCommit()]).toEqual([
      'v1.1.0',
      'chore(release): v1.1.0',
      expect.stringMatching(/^A\tCHANGELOG.md(\nM\tpackage.json)?$/),
    ])

    here.cli(['uninstall'])
    expect([here.commit('junk').status, here.run('git', ['config', 'core.editor']).stdout]).toEqual([0, ''])
  })
})
