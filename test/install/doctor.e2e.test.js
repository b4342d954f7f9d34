import { rmSync } from 'node:fs'
import { dirname } from 'node:path'
import { describe, expect, it } from 'vitest'
import { runPrinted } from '../support/printed.js'
import { installedRepo, newRepo } from '../support/repo.js'
import { expectHooksToRun, huskyRepo, snapshot } from './support.js'

describe('doctor', () => {
  it('runs the hooks on a good and a bad message, and changes nothing', () => {
    const repo = installedRepo({ files: { 'cc-hooks.config.ts': "export default { types: ['job'] }" } })
    repo.write('.git/cc-hooks-draft.json', { format: 1, state: 'rejected', message: 'precious' })
    const before = snapshot(repo)
    expect(repo.cli(['doctor'])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/✔ commit-msg ran, and took "job: .*\n✔ commit-msg ran, and rejected "did things"/),
    })
    expect([snapshot(repo), repo.has('.git/cc-hooks/cache.json')]).toEqual([before, false])
  })

  it.each([
    ['ends before our block', (hook) => hook.replace('\n', '\nexit 0\n'), 'commit-msg did not reach cc-hooks'],
    ['hides the verdict', (hook) => hook.replace(') || exit', ') || :'), 'let "did things" through'],
    ['cannot start it', (hook) => hook.replaceAll('/run.sh', '/gone.sh'), 'did not reach cc-hooks. It said'],
  ])('finds out a hook that looks right but %s', (_, spoil, finding) => {
    const repo = installedRepo()
    repo.write('.git/hooks/commit-msg', spoil(repo.read('.git/hooks/commit-msg')))
    expect(repo.cli(['doctor'])).toMatchObject({ status: 1, stdout: expect.stringContaining(finding) })
  })

  it('names what stands in the way', () => {
    expect(newRepo().cli(['doctor'])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('commit-msg is missing. Run: cc-hooks install'),
    })
    const { status, stdout } = installedRepo({ config: { typs: [] } }).cli(['doctor'], {
      env: { CC_HOOKS: '0', GIT_EDITOR: 'vi' },
    })
    expect([status, stdout]).toEqual([1, expect.stringMatching(/CC_HOOKS=0.*GIT_EDITOR is set.*Did you mean "types"/s)])
  })

  it("does not take a team's command that completes the message for a hidden verdict", () => {
    const repo = huskyRepo({ '.husky/commit-msg': 'sed -i.bak "1s/^/fix: /" "$1"' })
    repo.cli(['install'])
    expect(repo.cli(['doctor'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('another command had changed it'),
    })
  })

  it.each(['grep -q AB-1 "$1"', 'grep -q AB-1 "$1" && git cc-hooks hook commit-msg "$@"'])(
    "agrees with install where the team's check rejects its samples: %s",
    (script) => {
      const repo = newRepo()
      repo.script('.git/hooks/commit-msg', script)
      expect(repo.cli(['install']).stdout).toContain('Ready')
      expect(repo.cli(['doctor'])).toMatchObject({
        status: 0,
        stdout: expect.stringContaining(
          '⚠ another command, not cc-hooks, failed in commit-msg on "feat: try the hooks"',
        ),
      })
    },
  )

  it.each(['.githooks/commit-msg', 'web/.husky/pre-commit'])('names %s until Git runs it', (path) => {
    const repo = newRepo()
    repo.script(path, ':')
    repo.git('add', '.')
    for (const command of ['install', 'doctor'])
      expect(repo.cli([command]).stdout).toContain(`⚠ Git does not run ${path}`)
    repo.git('config', 'core.hooksPath', dirname(path))
    expect(repo.cli(['install']).stdout).not.toContain('Git does not run')
    expectHooksToRun(repo)
  })

  it('names a commitlint that fails on its trial, and does not fail with it', () => {
    const repo = huskyRepo({ '.husky/commit-msg': 'commitlint --edit' })
    repo.script('node_modules/.bin/commitlint', 'cat .git/COMMIT_EDITMSG')
    expect(repo.cli(['install']).stdout).toContain('Ready')
    expect(repo.cli(['doctor'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('⚠ commitlint, not cc-hooks, failed in commit-msg'),
    })
  })

  it.each([
    ['CC_HOOKS', newRepo],
    ['HUSKY', huskyRepo],
  ])('fails under %s=0, where install does not say "Ready"', (name, makeRepo) => {
    const repo = makeRepo()
    const [installed, checked] = ['install', 'doctor'].map((command) => repo.cli([command], { env: { [name]: '0' } }))
    const problem = `✖ ${name}=0 turns the check off`
    expect([installed.stdout.includes('Ready'), checked.status]).toEqual([false, 1])
    for (const { stdout } of [installed, checked]) expect(stdout).toContain(problem)
    expect(runPrinted(repo, installed.stdout, 'check with').status).toBe(0)
  })

  it.each([
    ['commit-msg is missing', (repo) => rmSync(repo.file('.git/hooks/commit-msg'))],
    ['a client with no Node', (repo) => repo.write('.git/cc-hooks/node', '/gone')],
    ['may not find your editor', (repo) => repo.git('config', '--global', 'core.editor', 'nano')],
    ['the editor opens', (repo) => repo.git('config', '--unset', 'include.path')],
    ['the editor opens', (repo) => repo.write('.git/config', `${repo.read('.git/config')}[core]\neditor = nano\n`)],
    [
      'did not reach',
      (repo) => repo.write('.git/hooks/commit-msg', repo.read('.git/hooks/commit-msg').replace('\n', '\nexit\n')),
    ],
  ])('prints a command that fixes: %s', (finding, spoil) => {
    const repo = installedRepo()
    spoil(repo)
    const { stdout } = repo.cli(['doctor'])
    expect(runPrinted(repo, stdout.slice(stdout.indexOf(finding)), 'Run:').status).toBe(0)
    expect(repo.cli(['doctor']).stdout).not.toMatch(/[⚠✖]/)
  })

  it('does not take the EDITOR that npx makes up for a change of editor, and advises an install without npx', () => {
    const repo = newRepo()
    const underNpx = { env: { EDITOR: 'vi', npm_execpath: 'npm-cli.js' } }
    repo.cli(['install'], underNpx)
    repo.git('config', '--global', 'core.editor', 'nano')
    const env = { EDITOR: '' }
    const { stdout } = repo.cli(['doctor'], { env })
    expect(runPrinted(repo, stdout, 'git cc-hooks install', { env }).status).toBe(0)
    repo.git('config', '--global', '--unset', 'core.editor')
    expect(repo.cli(['doctor'], underNpx).stdout).not.toMatch(/[⚠✖]/)
  })
})
