import { expect, it } from 'vitest'
import { installedRepo } from '../../support/repo.js'
import { KEY, paste } from '../../support/terminal.js'

const SMALL = { columns: 80, rows: 24 }

/** The branch points to the type `fix`, and the staged file to the scope `api`. */
function repoWith(config = {}) {
  const scopes = { api: { paths: ['api/**'] }, web: {} }
  return installedRepo({ branch: 'fix/x', config: { scopes, ...config } }).stage('api/names.js')
}

async function committed(repo, terminal, keys = KEY.enter) {
  terminal.type(keys)
  expect(await terminal.exit()).toBe(0)
  return repo.lastMessage()
}

it('shows the header as a sentence is typed, and commits it after Enter and Enter', async () => {
  const repo = repoWith()
  const terminal = await repo.prompt([], SMALL)
  expect(await terminal.press('Reject ', '→ fix(api): reject')).not.toContain('✖')
  await terminal.press('CR in names.', /72 left.*→ fix\(api\): reject CR in names$/ms)
  expect(await terminal.press(KEY.enter, '◆ Preview')).toMatch(/The type and the scope are guesses.*t type · s scope/s)
  expect(terminal.raw()).toContain('\x1b[33mapi\x1b[39m')
  expect(await committed(repo, terminal)).toBe('fix(api): reject CR in names')
})

it('changes the type at t and the scope at s, which are then no guesses', async () => {
  const repo = repoWith()
  const terminal = await repo.prompt([], SMALL)
  await terminal.press('reject CR in names\r', '◆ Preview')
  await terminal.press('t', '❯ fix')
  await terminal.press('perf\r', /perf\(api\): reject.*The scope is a guess/s)
  await terminal.press('s', '◆ Scope')
  await terminal.press(KEY.escape, /perf\(api\): reject.*The scope is a guess/s)
  expect(await terminal.press('sweb\r', /Preview.*perf\(web\): reject/s)).not.toContain('guess')
  expect(await committed(repo, terminal, `s${KEY.backspace}\rtdocs\r\r`)).toBe('docs: reject CR in names')
})

it('gives a first word that was taken for the type back to the subject', async () => {
  const repo = repoWith()
  const terminal = await repo.prompt()
  await terminal.press('fix the typo\r', /Preview.*fix\(api\): the typo/s)
  expect(await committed(repo, terminal, 'tdocs\r\r')).toBe('docs(api): fix the typo')
})

it('still asks for required fields and for what the rules need, but for nothing optional', async () => {
  const repo = repoWith({
    template: '[{ticket}] {type}: {message}{?env} ({env}){/env}',
    fields: [{ name: 'ticket', required: true }, { name: 'env' }],
    rules: { 'body-empty': [2, 'never'] },
  })
  const terminal = await repo.prompt()
  await terminal.answer({ Type: 'reject CR', ticket: 'A-1', Body: 'Why.\r\r' })
  await terminal.see('◆ Preview')
  expect(await committed(repo, terminal)).toBe('[A-1] fix: reject CR\n\nWhy.')
})

it('cannot commit a header that the guess makes too long, until a key has shortened it', async () => {
  const repo = repoWith({ rules: { 'header-max-length': [2, 'always', 25] } })
  const terminal = await repo.prompt()
  await terminal.press('reject CR in names', '3 over')
  expect(await terminal.press(KEY.enter, '◆ Preview')).not.toContain('Enter commit')
  expect(await committed(repo, terminal, `s${KEY.backspace}\r\r`)).toBe('fix: reject CR in names')
})

it('takes a sentence without spaces, one that was cancelled, and the first line of a paste', async () => {
  const repo = repoWith()
  const first = await repo.prompt()
  await first.press('拒绝名字', '→ fix(api): 拒绝名字')
  first.type(KEY.ctrlC)
  await first.exit()
  expect(await committed(repo, await repo.prompt(), '\r里的回车\r\r')).toBe('fix(api): 拒绝名字里的回车')
  const pasted = await repo.stage('api/b').prompt()
  await pasted.press(paste('Reject CR\r\rIt broke.\r\rRefs: #7'), 'guesses')
  expect(await committed(repo, pasted)).toBe('fix(api): reject CR\n\nIt broke.\n\nRefs: #7')
})

it('takes a known scope in front of a sentence, but no other word', async () => {
  const repo = repoWith()
  const terminal = await repo.prompt()
  await terminal.press('wob: reject CR', 'unknown type "wob"')
  await terminal.press('\x15web: reject CR\r', '◆ Preview')
  expect(await committed(repo, terminal)).toBe('fix(web): reject CR')
})

it.each(['reject CR', 'api: reject CR'])('guesses for %j once the hook has rejected it', async (sentence) => {
  const repo = repoWith()
  repo.commit(`${sentence}\n\nWhy.`)
  const terminal = await repo.prompt()
  await terminal.press(KEY.enter, /Preview.*guess/s)
  expect(await committed(repo, terminal)).toBe('fix(api): reject CR\n\nWhy.')
})

it('goes straight to the preview under git cc too, unless the config asks for all', async () => {
  const repo = repoWith()
  const terminal = repo.terminal('git', ['cc'])
  await terminal.see('◆ Type')
  expect(await committed(repo, terminal, 'reject CR\r\r')).toBe('fix(api): reject CR')
  const full = await repoWith({ prompt: { askAll: true } }).prompt()
  await full.answer({ Type: 'reject CR', Body: '', Breaking: '', Footers: '' })
  expect(await full.see('◆ Preview')).toMatch(/guesses.*❯ commit.* type\n.* scope\n/s)
})

it('takes a sentence in the line-by-line prompt, whose preview lists the type and the scope', async () => {
  const repo = repoWith({ prompt: { plain: true } })
  const terminal = repo.terminal('git', ['commit'], { rows: 90 })
  await terminal.see('or a sentence')
  await terminal.press('reject CR\r', /fix\(api\): reject CR\nThe type and the scope are guesses.*5\. type\n6\. scope/s)
  expect(await committed(repo, terminal, 'type\rperf\rscope\r-\r\r')).toBe('perf: reject CR')
})

it('leaves a way to write no type where the rules allow that', async () => {
  const repo = installedRepo({ files: { '.commitlintrc.json': { rules: { 'header-max-length': [2, 'always', 72] } } } })
  const terminal = await repo.prompt()
  await terminal.press('some words\r', /Preview.*: some words/s)
  expect(await committed(repo, terminal, `h${KEY.ctrlU}some words\r\r`)).toBe('some words')
})
