import { describe, expect, it } from 'vitest'
import { KEY } from '../support/terminal.js'
import { fix, idOf, subjects, topicRepo } from './support.js'

/** Waits for the prompt of one commit, types a whole header over the old one, and confirms it. */
async function retype(terminal, place, header) {
  await terminal.see(new RegExp(`${place} of \\d+\\n◆ Type`))
  await terminal.press(`${header}\r`, new RegExp(`${place} of \\d+\\n◆ Preview`))
  terminal.type(KEY.enter)
}

describe('reword at a terminal', () => {
  it('mends ten bad messages around a merge, under uncommitted changes, so that lint --ci passes', async () => {
    const repo = topicRepo()
    const work = (number) => repo.stage(`part-${number}`).history(`did ${number}\n\nWhy ${number}.`)
    for (const number of [1, 2, 3, 4, 5]) work(number)
    repo.git('checkout', '-q', 'main')
    repo.stage('theirs').history('junk on main').git('push', '-q')
    repo.git('checkout', '-q', 'topic')
    repo.git('merge', '-q', '--no-edit', 'main')
    for (const number of [6, 7, 8, 9, 10]) work(number)
    repo.stage('part-1', 'staged\n').write('part-1', 'unstaged\n').write('untracked', '')
    const state = () => [
      repo.git('log', '--graph', '--topo-order', '--format=%T %an %at %b'),
      repo.git('status', '--porcelain=2'),
      repo.read('part-1'),
    ]
    const before = state()
    expect(repo.cli(['lint', '--ci']).status).toBe(1)

    const terminal = repo.cliAtTerminal(['reword'])
    expect(await terminal.see('part-1')).toMatch(/✖ did 1\n.*missing a type/)
    for (let number = 1; number <= 10; number++) await retype(terminal, number, `feat: add part ${number}`)
    expect([await terminal.exit(), terminal.screen()]).toEqual([0, expect.stringContaining('Reworded 10 commits')])
    expect([repo.cli(['lint', '--ci']).status, repo.lastMessage()]).toEqual([0, 'feat: add part 10\n\nWhy 10.'])
    expect(state()).toEqual(before)
  })

  it('changes nothing when it is killed or cancelled, and offers all that was typed, even after a rebase', async () => {
    const repo = topicRepo().stage('a').history('one').stage('b').history('two')
    const tip = idOf(repo)
    const killed = repo.cliAtTerminal(['reword'])
    await retype(killed, 1, 'fix: first')
    await killed.see('2 of 2')
    await killed.answer({ Type: 'fix', Scope: '' })
    await killed.see('◆ Subject')
    await killed.press(' and a half', 'two and a half')
    await killed.until(() => repo.read('.git/cc-hooks-reword.json').includes('and a half'), 'the words on disk')
    process.kill(killed.pid, 'SIGKILL')
    await killed.exit()

    const cancelled = repo.cliAtTerminal(['reword'])
    await cancelled.answer({ '1 message saved': '' })
    await cancelled.see('two and a half')
    await cancelled.press(KEY.ctrlC, 'What you typed is saved')
    expect([await cancelled.exit(), idOf(repo), repo.has('.git/cc-hooks-draft.json')]).toEqual([130, tip, false])

    repo.git('-c', 'user.name=Other', 'rebase', '-q', '--force-rebase', 'main')
    const resumed = repo.cliAtTerminal(['reword'])
    await resumed.answer({ '1 message saved': '', Subject: '', Preview: '' })
    expect([await resumed.exit(), subjects(repo)]).toEqual([0, ['fix: first', 'fix: two and a half']])
    expect(repo.has('.git/cc-hooks-reword.json')).toBe(false)
  })

  it("guesses a missing type from that commit's files, and uses the guess only once it was seen", async () => {
    const repo = topicRepo().stage('README.md').history('Say more.\n\nWhy.').stage('test/a.js')
    expect([fix(repo).stdout, subjects(repo)]).toEqual([expect.stringContaining('try: docs: say more'), ['Say more.']])
    const terminal = repo.cliAtTerminal(['reword'])
    expect(await terminal.see('◆ Preview')).toContain('docs: say more')
    terminal.type(KEY.enter)
    expect([await terminal.exit(), repo.lastMessage()]).toEqual([0, 'docs: say more\n\nWhy.'])
  })

  it('leaves a branch alone that has moved meanwhile', async () => {
    const repo = topicRepo().history('one')
    const terminal = repo.cliAtTerminal(['reword'])
    await terminal.see('◆ Type')
    repo.history('fix: meanwhile')
    await retype(terminal, 1, 'fix: first')
    expect([await terminal.exit(), terminal.screen()]).toEqual([1, expect.stringContaining('has moved meanwhile')])
    expect([subjects(repo), repo.read('.git/cc-hooks-reword.json')]).toEqual([
      ['one', 'fix: meanwhile'],
      expect.stringContaining('fix: first'),
    ])
  })

  it('leaves commits alone that reached the default branch meanwhile', async () => {
    const repo = topicRepo().history('one')
    const terminal = repo.cliAtTerminal(['reword'])
    await terminal.see('◆ Type')
    repo.git('push', '-q', 'origin', 'topic:main')
    await retype(terminal, 1, 'fix: first')
    expect([await terminal.exit(), terminal.screen()]).toEqual([1, expect.stringContaining('others build on')])
    expect(subjects(repo)).toEqual(['one'])
  })

  it('keeps lines that start with # through the editor', async () => {
    const body = '\n\n# A heading\n#12 is the issue\n; and this'
    const repo = topicRepo().history(`Fix: It.${body}`)
    const env = { EDITOR: repo.home.script('editor', 'sed -i.bak 1s/it/that/ "$1"') }
    const terminal = repo.cliAtTerminal(['reword'], { env })
    await terminal.see('◆ Preview')
    terminal.type('e')
    expect([await terminal.exit(), repo.lastMessage()]).toEqual([0, `fix: that${body}`])
  })

  it("judges by that commit's files, and asks only for the body of an amend!", async () => {
    const scopes = { api: { paths: ['api/**'] }, web: { paths: ['web/**'] } }
    const repo = topicRepo({ config: { scopes, rules: { 'scope-paths': [2, 'always'] } } })
    repo.stage('api/a').history('fix(api): a').stage('api/a').history('amend! fix(api): a\n\nbetter').stage('web/a')
    const terminal = repo.cliAtTerminal(['reword'])
    await retype(terminal, 1, 'fix(api): better')
    expect([await terminal.exit(), repo.lastMessage()]).toEqual([0, 'amend! fix(api): a\n\nfix(api): better'])
  })
})
