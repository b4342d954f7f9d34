import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it, vi } from 'vitest'
import { openSavedMessages } from '../../src/reword/saved-messages.ts'
import { CHECKOUT, emptyFolder } from '../support/repo.js'

const NAME = 'cc-hooks-reword.json'
const SAMPLE = readFileSync(join(CHECKOUT, 'test/fixtures/stored/reword-1', NAME), 'utf8')
const commit = (id) => ({ id, object: { headers: [['author', 'Ann 1 +0000']], message: 'wip\n' } })
const open = (folder, ...commits) => openSavedMessages({ gitDir: folder.path }, commits)

it('opens format 1', () => {
  const stored = commit('892fb45ab6'.repeat(4))
  expect(open(emptyFolder().write(NAME, SAMPLE), stored).of(stored).message).toBe('fix: stop the crash')
})

it.each([SAMPLE.replace('"format":1', '"format":2'), SAMPLE.slice(0, 80)])(
  'sets aside what it cannot read, %#',
  (text) => {
    const folder = emptyFolder().write(NAME, text)
    const stderr = vi.spyOn(process.stderr, 'write').mockReturnValueOnce(true)
    open(folder)
    const [aside] = readdirSync(folder.path)
    expect([folder.has(NAME), folder.read(aside), stderr.mock.lastCall]).toEqual([
      false,
      text,
      [expect.stringContaining(aside)],
    ])
  },
)

it('hands words on to a rebased commit, unless two could be meant', () => {
  const folder = emptyFolder()
  const [old, heir, twin] = ['a', 'b', 'c'].map(commit)
  open(folder, old).keep(old, { state: 'confirmed', message: 'fix: it' })
  expect([open(folder, heir).of(heir)?.message, open(folder, heir, twin).of(heir)]).toEqual(['fix: it', undefined])
})
