import { describe, expect, it } from 'vitest'
import { isGitAtLeast } from '../../../src/git/version.ts'
import { CLI, newRepo } from '../../support/repo.js'

const rejections = (repo) => repo.commit('junk').stderr.match(/^[x✖] junk/gm)?.length ?? 0

describe.skipIf(!isGitAtLeast(2, 54))("hooks in Git's config", () => {
  it('serve under a global hooks path, whose own hooks still run', async () => {
    const repo = newRepo()
    repo.home.script('hooks/commit-msg', 'echo shared >&2')
    repo.git('config', '--global', 'core.hooksPath', '~/hooks')
    expect(repo.cli(['install']).stdout).toContain('Ready')
    expect(repo.cli(['install']).stdout).toContain('nothing to change')
    expect([await repo.commitAtTerminal('a'), repo.editorOpened(), rejections(repo)]).toEqual([0, false, 1])
    expect(repo.cli(['doctor'])).toMatchObject({ status: 0, stdout: expect.stringContaining('ran, and rejected') })
    repo.cli(['uninstall'])
    expect(repo.commit('junk')).toMatchObject({ status: 0, stderr: 'shared\n' })
  })

  it("that a user wrote are recognised, unless they are turned off, and don't run twice", () => {
    const repo = newRepo()
    for (const hook of ['commit-msg', 'prepare-commit-msg']) {
      repo.git('config', '--global', `hook.my.${hook}.command`, `node '${CLI}' hook ${hook}`)
      repo.git('config', '--global', `hook.my.${hook}.event`, hook)
    }
    expect(repo.cli(['doctor'])).toMatchObject({ status: 0, stdout: expect.stringContaining('hook.my.commit-msg') })
    repo.cli(['install'])
    expect(rejections(repo)).toBe(1)
    repo.git('config', 'hook.my.commit-msg.enabled', 'false')
    expect(repo.cli(['doctor']).stdout).toContain('✖ no commit-msg hook calls cc-hooks')
  })
})
