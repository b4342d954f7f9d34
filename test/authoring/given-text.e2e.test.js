import { expect, it } from 'vitest'
import { installedRepo } from '../support/repo.js'
import { withoutProcesses } from '../support/surroundings.js'

async function storedUnder(template, prepare = (repo) => repo) {
  const repo = prepare(installedRepo({ files: { template } }))
  repo.git('config', 'commit.template', 'template')
  expect(await repo.commitAtTerminal('a')).toBe(0)
  return repo.lastMessage()
}

it.each([
  ['\n\nChangelog: fixed\n', '\n\nChangelog: fixed'],
  ['# Say why\n\nTest: ran it by hand\nTeam: Core Platform\n', '\n\nTest: ran it by hand\nTeam: Core Platform'],
  ['Subject\n\nNote: it goes\n  on here\nRisk:\nOwner: <name>\n', '\n\nNote: it goes\n  on here'],
  ['Subject\n\nChangelog: is above the last paragraph\n\nSay why.\n', ''],
])('stores what Git takes for a filled-in trailer of the template %j', async (template, footers) => {
  expect(await storedUnder(template)).toBe(`feat: a${footers}`)
})

it("stores it where Git's flags, and so the template's name, cannot be seen", async () => {
  expect(await storedUnder('\n\nChangelog: fixed\n', withoutProcesses)).toBe('feat: a\n\nChangelog: fixed')
})

it('stores it under git cc too, unless -m gives the message', async () => {
  const repo = installedRepo({ files: { template: 'Subject\n\n# Say why\nChangelog: fixed\nOwner: <name>\n' } })
  repo.git('config', 'commit.template', 'template')
  const terminal = repo.terminal('git', ['cc', '-q', '--allow-empty'])
  await terminal.see('◆ Type')
  await terminal.press('fix: a\r', '◆ Preview')
  terminal.type('\r')
  expect([await terminal.exit(), repo.lastMessage()]).toEqual([0, 'fix: a\n\nChangelog: fixed'])
  repo.git('cc', '--allow-empty', '-m', 'fix: b')
  expect(repo.lastMessage()).toBe('fix: b')
})
