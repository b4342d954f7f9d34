import { expect, it } from 'vitest'
import { installedRepo } from '../../support/repo.js'

/** Its provider answers once the file `go` exists. */
function slowToGuess() {
  const config = `module.exports = { providers: [{ id: 'slow', async suggest({ slot }) {
    while (!require('fs').existsSync('go')) await new Promise((resolve) => setTimeout(resolve, 20))
    return { type: [{ value: 'perf', isLikely: true }], scope: [{ value: 'db', isLikely: true }] }[slot] ?? []
  } }] }`
  return installedRepo({ files: { 'cc-hooks.config.cjs': config } })
}

it.each([
  ['Enter at each question', '\r\radd an index\r\r'],
  ['a sentence', 'add an index\r\r'],
])('draws the types before the guess is in, and gives %s, typed ahead, that guess', async (_, keys) => {
  const repo = slowToGuess()
  const terminal = await repo.prompt()
  expect(terminal.raw()).toMatch(/^[^❯]*A new feature/)
  terminal.type(keys)
  repo.write('go', '')
  expect([await terminal.exit(), repo.lastMessage()]).toEqual([0, 'perf(db): add an index'])
})

it('goes on without a guess that never comes', async () => {
  const repo = slowToGuess()
  expect([await repo.commitAtTerminal('a'), repo.lastMessage()]).toEqual([0, 'feat: a'])
})
