import { describe, expect, it } from 'vitest'
import { installedRepo } from '../../support/repo.js'
import { KEY, paste } from '../../support/terminal.js'

const MESSAGE = 'feat: drop v1\n\nbecause hardly\nanybody used it\n\nBREAKING CHANGE: gone\nRefs: #7'
/** A terminal sends line ends as Enter. */
const unbracketed = (text) => text.replaceAll('\n', '\r')
const bracketed = (text) => paste(unbracketed(text))

async function confirmed(repo, terminal, lastWords) {
  await terminal.see(new RegExp(`Preview.*${lastWords}`, 's'))
  expect(repo.commitCount()).toBe(0)
  terminal.type(KEY.enter)
  expect([await terminal.exit(), repo.editorOpened()]).toEqual([0, false])
  return repo.lastMessage()
}

describe.each([
  ['with bracketed paste', bracketed],
  ['without it', unbracketed],
])('a message pasted %s', (_, pasted) => {
  it.each([
    ['Type', ''],
    ['Scope', '\r'],
    ['Preview', 'fix: a\r'],
    ['Body', 'fix: a\rb'],
  ])('at %s becomes its header, body and footers', async (label, keys) => {
    const repo = installedRepo()
    const terminal = await repo.prompt()
    await terminal.press(keys, `◆ ${label}`)
    terminal.type(pasted(`${MESSAGE}\n`))
    expect(await confirmed(repo, terminal, 'Refs: #7')).toBe(MESSAGE)
    if (keys.includes('fix: a')) expect(repo.read('.git/cc-hooks-superseded.txt')).toMatch(/^fix: a\n/)
  })

  it('in a code fence loses the fence', async () => {
    const repo = installedRepo()
    const terminal = await repo.prompt()
    terminal.type(pasted(`\`\`\`text\n${MESSAGE}\n\`\`\`\n`))
    expect(await confirmed(repo, terminal, 'Refs: #7')).toBe(MESSAGE)
  })

  it('with no type is the subject and the body, and its letters are no keys', async () => {
    const repo = installedRepo()
    const terminal = await repo.prompt()
    await terminal.press('fix\r\r', '◆ Subject')
    terminal.type(pasted('stop the crash\nEach empty file caused it.\n\nRefs: #7'))
    expect(await confirmed(repo, terminal, 'Refs: #7')).toBe(
      'fix: stop the crash\n\nEach empty file caused it.\n\nRefs: #7',
    )
  })
})

it.each([
  ['git commit', 'commit', 'feat: a\r\rBREAKING CHANGE: a reason\r\r\r', 'feat: a\n\nBREAKING CHANGE: a reason'],
  ['git cc', 'cc', 'feat: a\r\rfor a reason\r\r\r', 'feat: a\n\nfor a reason'],
  ['a header alone, at Scope', 'commit', '\rdocs(api): a reason\r', 'docs(api): a reason'],
])('does not take the line ends after an unbracketed paste for Enter: %s', async (_, command, keys, message) => {
  const repo = installedRepo()
  const terminal = repo.terminal('git', [command, '--allow-empty'])
  await terminal.see('◆ Type')
  terminal.type(keys)
  expect(await confirmed(repo, terminal, 'a reason')).toBe(message)
})

it('takes a header that is pasted as the subject of a revert for that subject', async () => {
  const repo = installedRepo()
  const terminal = await repo.prompt()
  await terminal.answer({ Type: 'revert', Scope: '', Subject: paste('feat: drop v1') })
  expect(await confirmed(repo, terminal, 'drop v1')).toBe('revert: feat: drop v1')
})

it('leaves a saved message on offer when another is pasted over its question', async () => {
  const repo = installedRepo()
  repo.commit('did things\n\nFor good reasons.')
  const terminal = await repo.prompt()
  terminal.type(unbracketed('style: sort it\n\nFor the diff.'))
  await terminal.see(/Preview.*For the diff/s)
  terminal.type(KEY.ctrlC)
  await terminal.exit()
  expect(repo.read('.git/cc-hooks-draft.json')).toContain('For the diff')
  expect(repo.read('.git/cc-hooks-draft.json.1')).toContain('did things')
})

it.each([
  ['its last line unended', unbracketed(MESSAGE)],
  ['a final line end', unbracketed(`${MESSAGE}\n`)],
  ['brackets', bracketed(MESSAGE)],
])('takes a message with %s in the line-by-line prompt', async (_, keys) => {
  const repo = installedRepo({ config: { prompt: { plain: true } } })
  const terminal = repo.terminal('git', ['commit', '--allow-empty'], { rows: 60 })
  await terminal.see(/Default: feat\n>/)
  terminal.type(keys)
  expect(await confirmed(repo, terminal, 'Default: commit')).toBe(MESSAGE)
})

it('takes answers that a script types ahead as answers', async () => {
  const repo = installedRepo()
  const terminal = await repo.prompt()
  terminal.type('fix: stop it\rbwhy it broke\t\r')
  expect([await terminal.exit(), repo.lastMessage()]).toEqual([0, 'fix: stop it\n\nwhy it broke'])
  const long = repo.terminal('git', ['cc', '--allow-empty'])
  await long.see('◆ Type')
  long.type('fix\r\rgo on\r\ry\rit is gone\r\r\r')
  expect([await long.exit(), repo.lastMessage()]).toEqual([0, 'fix!: go on\n\nBREAKING CHANGE: it is gone'])
})
