import { rmSync } from 'node:fs'
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest'
import { startBrowser } from './browser.js'
import { makeProjects } from './projects.js'
import { startVsCode } from './vscode-server.js'
import { workbenchOf } from './workbench.js'

const SUGGEST = 'Suggest a Commit Message'
const { top, shop, stranger, several } = makeProjects()
const requested = new Set()
let vscode, browser, ui

beforeAll(async () => {
  vscode = await startVsCode(top.file('vscode'), top.env)
  browser = await startBrowser()
  browser.page.on('request', (request) => requested.add(new URL(request.url()).hostname))
  ui = workbenchOf(browser.page, vscode.address)
})

afterEach(({ task }) => task.result?.state === 'fail' && ui.picture('failure'))

afterAll(async () => {
  await browser?.stop()
  vscode?.stop()
  rmSync(top.path, { recursive: true, force: true, maxRetries: 10 })
})

const trust = () => ui.button(/Yes, I trust/).click()
const serversIn = (folder) => vscode.languageServers().filter(({ script }) => script.startsWith(top.file(folder)))

describe('in the box of a repository with our hooks', () => {
  let box
  beforeAll(async () => {
    await ui.open(shop.path)
    await trust()
    await ui.showSourceControl()
    box = ui.box('shop')
  })

  it('completes, shows a problem, fixes it and commits', async () => {
    await box.replace('fe')
    await ui.complete('feat')
    await expect.poll(box.text).toBe('feat: ')
    await box.replace('feat(')
    await ui.suggest('checkout')
    await ui.picture('completion', { x: 0, y: 35, width: 560, height: 200 })
    await ui.keyboard.press('Enter')
    await ui.keyboard.type('add paging.')
    await expect.poll(box.text).toBe('feat(api): add paging.')
    await box.hoverUntil('A new feature')
    await ui.fix('Remove the final "."', 'fix')
    await expect.poll(box.text).toBe('feat(api): add paging')
    await expect.poll(() => box.errors.count()).toBe(0)
    await ui.commit()
    await expect.poll(() => shop.lastMessage()).toBe('feat(api): add paging')
    await expect.poll(box.text).toBe('')
  })

  it('fills the box for what is staged now, and leaves the cursor at the subject', async () => {
    shop.git('checkout', '-q', '-b', 'fix/SHOP-43')
    shop.stage('search/index.js')
    await box.replace('')
    await ui.button('Refresh').first().click()
    await ui.button(SUGGEST).click()
    await expect.poll(box.text).toBe('fix(search): \n\nRefs: SHOP-43')
    await expect.poll(box.cursorLine).toBe(0)
  })

  it('never overwrites typed text', async () => {
    await box.replace('Sped up the index')
    await box.errors.first().waitFor()
    await ui.button(SUGGEST).click()
    await ui.notifications.filter({ hasText: 'Your text stays' }).waitFor()
    expect(await box.text()).toBe('Sped up the index')
  })

  it('shows why a commit was rejected, and offers its message again', async () => {
    await ui.staged('index.js').waitFor()
    await ui.commit()
    expect(await ui.dialog.innerText()).toMatch(/cc-hooks: missing a type.* try: fix\(search\): sped up the index/)
    await ui.picture('rejected')
    await ui.button('Cancel').click()
    expect([shop.commitCount(), await box.text()]).toEqual([2, 'Sped up the index'])
    await box.replace('')
    await ui.button(SUGGEST).click()
    await ui.choices.filter({ hasText: 'not committed' }).click()
    await expect.poll(box.text).toBe('Sped up the index')
  })

  it("restarts the project's server when it dies, and commits while it is stuck", async () => {
    const [first] = serversIn('shop')
    process.kill(first.pid, 'SIGKILL')
    await expect.poll(() => serversIn('shop').filter(({ pid }) => pid !== first.pid)).toHaveLength(1)
    await box.replace('perf(')
    await ui.suggest('checkout')
    const [second] = serversIn('shop')
    process.kill(second.pid, 'SIGSTOP')
    await box.replace('perf(search): speed up the index')
    await ui.commit()
    await expect.poll(() => shop.lastMessage()).toBe('perf(search): speed up the index')
    process.kill(second.pid, 'SIGCONT')
  })
})

it('gives each repository of a window its own config, or silence, whatever its cc-hooks is', async () => {
  await ui.open(several.path)
  await trust()
  await ui.showSourceControl()
  const [jobs, old, plain] = ['jobs', 'old', 'plain'].map(ui.box)
  await plain.replace('junk')
  for (const [box, type] of [
    [jobs, 'job'],
    [old, 'task'],
  ]) {
    await box.replace('')
    await ui.complete(type)
    await expect.poll(box.text).toBe(`${type}: `)
    await box.replace('fix: a')
    await box.errors.waitFor()
  }
  expect(top.home.has('old-server-ran')).toBe(true)
  expect([await plain.errors.count(), await ui.notifications.count()]).toEqual([0, 0])
  expect(await ui.buttonsAtEachRepository(SUGGEST)).toEqual({ jobs: 1, old: 1, plain: 0 })
})

it("checks COMMIT_EDITMSG, with none of the repository's code until it is trusted", async () => {
  await ui.open(stranger.path, stranger.file('.git/COMMIT_EDITMSG'))
  const file = ui.file('COMMIT_EDITMSG')
  // The window is in Restricted Mode while it asks.
  await file.errors.waitFor()
  expect([top.home.has('config-ran'), serversIn('stranger')]).toEqual([false, []])
  await trust()
  await expect.poll(() => file.errors.count()).toBe(2)
  expect([top.home.has('config-ran'), serversIn('stranger').length]).toEqual([true, 1])
})

it('has asked nothing of any other host', () => expect([...requested].filter(Boolean)).toEqual(['127.0.0.1']))
