import { expect, it } from 'vitest'
import { installedRepo } from '../../support/repo.js'
import { KEY } from '../../support/terminal.js'

it.each(['git commit', 'git cc -q'])('Ctrl+Z suspends %s, and fg goes on where it was', async (command) => {
  const repo = installedRepo().stage()
  const terminal = repo.terminal('bash', ['--norc', '--noediting', '-i'], { env: { PS1: 'shell$ ' } })
  await terminal.press(`${command}\r`, '◆ Type')
  await terminal.press('fix: half a', 'half a')
  expect(await terminal.press(KEY.ctrlZ, /Stopped.*shell\$/s)).not.toContain('◆')
  await terminal.press('echo $((6 * 7))\r', /^42$/m)
  await terminal.press('fg\r', /42.*◆.*half a/s)
  await terminal.press(' thought\r', '◆ Preview')
  await terminal.press(KEY.enter, '1 insertion')
  expect(repo.lastMessage()).toBe('fix: half a thought')
})
