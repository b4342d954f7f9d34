import { describe, expect, it } from 'vitest'
import { CLI, lacks, newRepo } from '../support/repo.js'
import { REST } from '../support/terminal.js'

function repoCalling(wrap) {
  const repo = newRepo({ branch: 'fix/login' })
  repo.script('.git/hooks/prepare-commit-msg', wrap(`node '${CLI}' hook prepare-commit-msg $1`))
  return repo
}

describe('under another hook manager', () => {
  it.skipIf(process.platform !== 'linux' || lacks('script'))(
    'a terminal that nobody sees gets no prompt, but the editor is prefilled',
    async () => {
      const repo = repoCalling((command) => `script -qec "${command}" /dev/null >/dev/null`)
      const terminal = repo.terminal('git', ['commit', '--allow-empty'])
      await terminal.exit()
      expect(repo.home.read('editor-opened')).toMatch(/^fix: \n/)
    },
  )

  it.each([
    ['a placeholder in place of the source', "'{2}'"],
    ['output sent to /dev/tty', '>/dev/tty 2>&1'],
  ])('the prompt appears with %s', async (_, suffix) => {
    const repo = repoCalling((command) => `${command} ${suffix}`)
    const terminal = await repo.prompt()
    await terminal.answer({ Type: '', Scope: '', Subject: 'a', ...REST })
    expect([await terminal.exit(), repo.lastMessage()]).toEqual([0, 'fix: a'])
  })
})

it("names the fault in a manager's config, without the advice that is meant for one in JavaScript", () => {
  const { status, output } = newRepo({ files: { 'lefthook.yml': 'commit-msg:\n\tcommands:\n' } }).cli(['install'])
  expect([status, output]).toEqual([1, expect.stringContaining('lefthook.yml: not valid YAML')])
  expect(output).not.toContain('join the two')
})
