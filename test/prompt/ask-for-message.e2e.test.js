import { describe, expect, it } from 'vitest'
import { newRepo, installedRepo as plainRepo } from '../support/repo.js'
import { KEY, paste, REST } from '../support/terminal.js'

/** These tests go through every question. The short flow has a file of its own. */
function askingAll(repo) {
  repo.home.write('.config/cc-hooks/config.json', { prompt: { askAll: true } })
  return repo
}

const installedRepo = (options) => askingAll(plainRepo(options))
const count = (text, part) => text.split(part).length - 1

async function atSubject(repo, options) {
  const terminal = await repo.prompt([], options)
  await terminal.answer({ Type: '', Scope: '' })
  await terminal.see('◆ Subject')
  return terminal
}

async function finish(terminal, answers) {
  await terminal.answer(answers)
  expect(await terminal.exit()).toBe(0)
}

describe('plain git commit', () => {
  it('takes the type and the ticket from the branch, and opens no editor', async () => {
    const repo = installedRepo({ branch: 'fix/PROJ-42_add-login' })
    expect(await repo.commitAtTerminal('add login')).toBe(0)
    expect([repo.lastMessage(), repo.editorOpened()]).toEqual(['fix: add login\n\nRefs: PROJ-42', false])
  })

  it('takes all the keys typed ahead at once', async () => {
    const repo = installedRepo()
    const terminal = await repo.prompt()
    terminal.type('\r\radd login\r\r\r\r\r')
    expect([await terminal.exit(), repo.lastMessage()]).toEqual([0, 'feat: add login'])
  })

  it('asks for every part, wraps the body and keeps a # line', async () => {
    const repo = installedRepo({ config: { rules: { 'body-wrap': [2, 'always', 20] } } }).stage()
    const terminal = await repo.prompt()
    const Body = 'one two three four five\r\r#12 is fixed\t'
    await terminal.answer({ Type: 'ref', Scope: 'api', Subject: 'Drop v1.' })
    await terminal.see('◆ Body')
    await terminal.press(Body, '◆ Breaking')
    await terminal.answer({ Breaking: 'y', 'What breaks': 'v1 is gone', Footers: 'Closes: #3\r' })
    expect(await terminal.see('◆ Preview')).toMatch(/⚠ BREAKING CHANGE.*1 file changed/s)
    await finish(terminal, { Preview: '' })
    expect(repo.lastMessage()).toBe(
      'refactor(api)!: drop v1\n\none two three four\nfive\n\n #12 is fixed\n\nBREAKING CHANGE: v1 is gone\nCloses: #3',
    )
  })

  it('keeps the lines of -s and --trailer in one block with its own', async () => {
    const repo = installedRepo({ branch: 'fix/A1-2' })
    await repo.commitAtTerminal('stop the crash', ['-s', '--trailer', 'Acked-by: Rev'])
    expect(repo.lastMessage()).toBe(
      'fix: stop the crash\n\nRefs: A1-2\nSigned-off-by: Dev <dev@example.com>\nAcked-by: Rev',
    )
  })

  it("shows a commit.template's text as a hint, and stores only its filled-in trailers", async () => {
    const trailers = 'Refs: #\nCloses: <issue>\nWhy: say it here\nCo-authored-by: Pair <pair@example.com>'
    const repo = installedRepo({ files: { template: `<type>(<scope>): <subject>\n# note\n\n<body>\n\n${trailers}\n` } })
    repo.git('config', 'commit.template', 'template')
    repo.git('config', 'commit.cleanup', 'whitespace')
    const terminal = await atSubject(repo)
    expect(await terminal.press('a\r', '◆ Body')).toContain('<body>')
    await finish(terminal, REST)
    expect(repo.lastMessage()).toBe('feat: a\n\nCo-authored-by: Pair <pair@example.com>')
  })

  it("keeps what another hook has added to a template's text", async () => {
    const repo = askingAll(newRepo({ files: { template: 'fix: what\n\nSay why.\n' } }))
    repo.script('.git/hooks/prepare-commit-msg', `printf '\\nPart of the audit.\\n' >> "$1"`)
    repo.cli(['install'])
    const terminal = await repo.prompt(['-t', 'template'])
    await finish(terminal, { Type: '', Scope: '', Subject: 'a', ...REST, Body: '\r\r' })
    expect(repo.lastMessage()).toBe('fix: a\n\nPart of the audit.')
  })

  it.each([
    ['bracketed', paste('one\r\r\r\rtwo\r\tthree')],
    ['plain', 'one\r\r\r\rtwo\r\tthree'],
  ])('takes a %s paste as lines of the body', async (_, text) => {
    const repo = installedRepo()
    const terminal = await atSubject(repo)
    await terminal.press('a\r', '◆ Body')
    await terminal.press(text, 'three')
    await terminal.press(KEY.tab, '◆ Breaking')
    await finish(terminal, { Breaking: '', Footers: '', Preview: '' })
    expect(repo.lastMessage()).toMatch(/^feat: a\n\none\n\ntwo\n\s+three$/)
  })

  it('goes back with Esc and Shift+Tab, with answers kept and editable', async () => {
    const repo = installedRepo()
    const terminal = await atSubject(repo)
    await terminal.press('old subject\r', '◆ Body')
    await terminal.press(KEY.escape, '◆ Subject')
    await terminal.press(KEY.shiftTab, '◆ Scope')
    await finish(terminal, { Scope: 'ui', Subject: `${KEY.backspace}x`, ...REST })
    expect(repo.lastMessage()).toBe('feat(ui): old subjecx')
  })

  it('opens the editor on request, and still does for an amend', async () => {
    const repo = installedRepo()
    await finish(await atSubject(repo), { Subject: 'a', ...REST, Preview: 'edit' })
    expect(repo.home.read('editor-opened')).toMatch(/^feat: a\n\n# /)
    repo.git('config', '--global', 'core.editor', `sed -i.bak '1s/$/ b/'`)
    repo.git('commit', '--amend', '--allow-empty')
    expect(repo.lastMessage()).toBe('feat: a b')
  })

  it('refuses a search with no match, an empty subject and a stray footer, and asks again', async () => {
    const terminal = await installedRepo().prompt()
    await terminal.press('zzz\r', 'nothing matches "zzz"')
    await terminal.answer({ Type: `${KEY.ctrlU}fix`, Scope: '', Subject: '' })
    await terminal.see('a subject is required')
    await terminal.answer({ Subject: 'a', Body: '', Breaking: '', Footers: 'oops\r' })
    expect(await terminal.see('"oops" is not a footer')).toContain('◆ Footers')
  })

  it('counts the ticket that the hook would append', async () => {
    const config = {
      template: '{type}: {message}{?ticket} [{ticket}]{/ticket}',
      fields: [{ name: 'ticket' }],
      ticket: { append: true },
      rules: { 'header-max-length': [2, 'always', 30] },
    }
    const terminal = await installedRepo({ config, branch: 'feat/PROJ-42' }).prompt()
    await terminal.answer({ Type: '', ticket: '' })
    expect(await terminal.see('◆ Subject')).toContain('14 left')
  })

  it('refuses a character that the commit encoding lacks, and writes the others in it', async () => {
    const repo = installedRepo()
    repo.git('config', 'i18n.commitEncoding', 'ISO-8859-1')
    const terminal = await atSubject(repo)
    await terminal.press('é漢\r', 'does not exist in ISO-8859-1')
    await finish(terminal, { Subject: KEY.backspace, ...REST })
    expect(repo.git('log', '--encoding=UTF-8', '--format=%s')).toBe('feat: é')
  })

  it('previews both ends of a long message, and warns of a breaking change typed in the body', async () => {
    const terminal = await atSubject(installedRepo(), { rows: 24 })
    await terminal.answer({ Subject: 'a' })
    await terminal.press(paste(`${'text\r\r'.repeat(40)}BREAKING CHANGE: gone`), 'gone')
    await terminal.answer({ Body: '\r\r', Breaking: '', Footers: '' })
    expect(await terminal.see('❯ commit')).toMatch(/feat: a.*….*BREAKING CHANGE: gone.*⚠ BREAKING/s)
  })

  it('counts against the same limits as the hook', async () => {
    const rules = { 'subject-max-length': [2, 'always', 20], 'header-max-length': [2, 'always', 40] }
    const repo = installedRepo({ config: { rules, prompt: { emoji: true } } })
    const terminal = await repo.prompt()
    await terminal.answer({ Type: 'fix', Scope: 'parser' })
    await terminal.see('18 left')
    await terminal.press('a'.repeat(19), '1 over')
    await terminal.press(KEY.enter, 'the limit is 20')
    await terminal.press(KEY.backspace, '0 left')
    await finish(terminal, { Subject: '', ...REST })
    expect(repo.lastMessage()).toBe(`fix(parser): 🐛 ${'a'.repeat(18)}`)
  })
})

describe('keys and characters', () => {
  it('edits whole characters, and ignores keys that it has no use for', async () => {
    const cases = [
      [`junk${KEY.ctrlU}add the${KEY.ctrlW}login`, 'add login'],
      ['🎉x𠮷田', '🎉x𠮷田'],
      [`a 👨‍👩‍👧${KEY.backspace}b`, 'a b'],
      [`a${KEY.f1}\x1b[15~\x07b`, 'ab'],
      [paste('one\rtwo\x1b[31m\r'), 'one two'],
      [`a 🎉${KEY.left}x`, 'a x🎉'],
    ]
    const repo = installedRepo()
    const terminal = await atSubject(repo)
    // The kernel does not stop a process group that no shell could resume.
    terminal.type(KEY.ctrlZ)
    await finish(terminal, { Subject: cases.map(([keys]) => keys).join('|'), ...REST })
    expect(repo.lastMessage()).toBe(`feat: ${cases.map(([, subject]) => subject).join('|')}`)
  })

  it('wraps wide characters in a narrow window, with one copy of the prompt', async () => {
    const terminal = await atSubject(installedRepo(), { columns: 40 })
    for (let typed = 1; typed <= 25; typed++) await terminal.press('漢', `${94 - typed} left`)
    expect([count(terminal.screen(), '◆'), count(terminal.screen(), '漢')]).toEqual([1, 25])
  })

  it.each([10, 4])('shrinks a long list to a window of %i rows', async (rows) => {
    const types = Array.from({ length: 30 }, (_, index) => `type${index}`)
    const terminal = await installedRepo({ config: { types } }).prompt([], { rows, columns: 24 })
    for (const index of [1, 2, 3]) await terminal.press(KEY.down, `❯ type${index}`)
    expect(count(terminal.screen(), '◆')).toBe(1)
    expect(terminal.screen().split('\n').length).toBeLessThanOrEqual(rows)
  })

  it('follows a resize', async () => {
    const terminal = await installedRepo().prompt()
    terminal.resize(30, 30)
    expect(count(await terminal.see('New structure,…'), '◆')).toBe(1)
  })

  it('shows escapes in a branch name or a suggestion, and obeys none', async () => {
    const terminal = await atSubject(installedRepo({ branch: 'a\u009b31m' }).history('fix: b \x1b]0;title\x07'))
    expect(await terminal.press('b', 'b \\x1b]0;title\\x07')).toContain('a\\x9b31m')
  })

  it('has no colour under NO_COLOR', async () => {
    const terminal = await installedRepo().prompt([], { env: { NO_COLOR: '1' } })
    expect(
      terminal
        .raw()
        .split('\x1b')
        .filter((code) => /^\[[\d;]*m/.test(code)),
    ).toEqual([])
  })
})

describe('cancelling', () => {
  it.each(['ctrlC', 'ctrlD', 'escape'])('with %s makes no commit and restores the terminal', async (key) => {
    const repo = installedRepo()
    const terminal = repo.terminal('sh', [
      '-c',
      'before=$(stty -g); git commit --allow-empty; echo "status $?"; [ "$before" = "$(stty -g)" ] && echo restored; sleep 60',
    ])
    await terminal.see('◆ Type')
    expect(await terminal.press(KEY[key], 'restored')).toBe('cc-hooks: cancelled.\nstatus 1\nrestored')
    expect(terminal.raw().lastIndexOf('\x1b[?25h')).toBeGreaterThan(terminal.raw().lastIndexOf('\x1b[?25l'))
    expect([repo.commitCount(), repo.editorOpened(), repo.has('.git/index.lock')]).toEqual([0, false, false])
  })

  it.each([
    ['Ctrl+C', (terminal) => terminal.type(KEY.ctrlC)],
    ['a closed terminal', (terminal) => terminal.hangUp()],
    ['a kill', (terminal) => process.kill(-terminal.pid, 'SIGKILL')],
  ])('by %s loses nothing typed', async (_, interrupt) => {
    const repo = installedRepo()
    const first = await atSubject(repo)
    await first.press('half a thou', 'half a thou')
    interrupt(first)
    await first.exit()
    const second = await repo.prompt()
    await finish(second, { 'Your last message': '', Subject: 'ght', ...REST })
    expect(repo.lastMessage()).toBe('feat: half a thought')
    expect((await repo.prompt()).screen()).toContain('◆ Type')
  })
})

describe('a kept message', () => {
  it('is offered after a rejection, at the part that is wrong', async () => {
    const repo = installedRepo()
    repo.commit('did things\n\nFor good reasons.')
    await finish(await repo.prompt(), {
      'Your last message': '',
      Type: 'fix',
      Scope: '',
      Subject: '',
      ...REST,
      Body: '\r\r',
    })
    expect(repo.lastMessage()).toBe('fix: did things\n\nFor good reasons.')
  })

  it('is offered when Git fails after the hooks, even where an equal commit was made before', async () => {
    const repo = installedRepo().history('fix: base', 'feat: a')
    repo.git('reset', '--soft', 'HEAD~1')
    repo.git('config', 'gpg.program', 'false')
    expect(await repo.commitAtTerminal('a', ['-S'])).not.toBe(0)
    await finish(await repo.prompt(), { 'Your last message': '', Preview: '' })
    expect(repo.lastMessage()).toBe('feat: a')
  })

  it('is not offered once committed, after the reflog has expired or grown', async () => {
    const repo = installedRepo()
    for (const _ of [1, 2, 3]) repo.commit('fix: old', [], { env: { GIT_COMMITTER_DATE: '2001-01-01T00:00:00' } })
    await repo.commitAtTerminal('a')
    repo.git('gc', '-q')
    for (let index = 0; index < 25; index++) repo.git('checkout', '-q', '-b', `side${index}`)
    expect((await repo.prompt()).screen()).toContain('◆ Type')
  })

  it('can be discarded', async () => {
    const repo = installedRepo()
    repo.commit('did things')
    await (await repo.prompt()).press('start\r', '◆ Type')
    expect(repo.has('.git/cc-hooks-draft.json')).toBe(false)
  })

  it.each([
    ['of format 1', '{"format":1,"state":"rejected","moves":0,"message":"fix: kept"}'],
    ['of a later format', '{"format":9,"message":"fix: kept","answers":7}'],
    ['that is damaged', 'fix: kept'],
  ])('%s opens whole', async (_, content) => {
    const repo = installedRepo().write('.git/cc-hooks-draft.json', content)
    await finish(await repo.prompt(), { 'Your last message': '', Preview: '' })
    expect(repo.lastMessage()).toBe('fix: kept')
  })

  it('is printed if the disk has no room for it', async () => {
    const repo = installedRepo()
    // A size limit of one block fails writes as a full disk does. Git's own file fits within it.
    const terminal = repo.terminal(
      'sh',
      ['-c', "trap '' XFSZ; ulimit -f 1; git commit --allow-empty --no-status; sleep 60"],
      { env: { NODE_V8_COVERAGE: '' } },
    )
    await terminal.answer({ Type: '', Scope: '', Subject: 'precious', ...REST, Body: `${'word '.repeat(300)}\r\r` })
    expect(await terminal.see(/Your message was:\s+feat: precious\s+word/)).toContain('Free some space')
    expect(repo.run('sh', ['-c', 'ls .git | grep tmp']).stdout).toBe('')
  })

  it('belongs to its worktree, so two can commit at once', async () => {
    const repo = installedRepo().history('fix: base')
    repo.git('worktree', 'add', '-q', '../second')
    const other = repo.at('../second')
    const terminals = [await atSubject(repo), await atSubject(other)]
    await Promise.all(terminals.map((terminal, index) => finish(terminal, { Subject: `work ${index}`, ...REST })))
    expect([repo.lastMessage(), other.lastMessage(), repo.editorOpened()]).toEqual([
      'feat: work 0',
      'feat: work 1',
      false,
    ])
  })
})

describe('no prompt appears', () => {
  it.each([
    ['for -m', 'git commit --allow-empty --no-verify -m 1.0.1 >/dev/null 2>&1'],
    ['for an amend', 'git commit --amend --no-edit && git commit --amend'],
    ['for a merge', 'git merge side'],
    ['for a rebase', 'git rebase side'],
    ['for a cherry-pick', 'git cherry-pick -e side'],
    ['in CI', 'CI=true git commit --allow-empty'],
    ['on a dumb terminal', 'TERM=dumb git commit --allow-empty'],
    ['under CC_HOOKS_PROMPT=0', 'CC_HOOKS_PROMPT=0 git commit --allow-empty'],
    ['in a background job', 'set -m; git commit --allow-empty & wait'],
    ['under a TUI that pipes Git', 'git commit --allow-empty 2>&1 | cat'],
    ['for an editor that writes the message', `GIT_EDITOR='echo "fix: a" >' git commit --allow-empty`],
    ['for an editor given with -c', 'git -c core.editor=./unknown commit --allow-empty'],
    ['under GIT_EDITOR=false', 'GIT_EDITOR=false git commit --allow-empty'],
    ['under EDITOR=true', 'EDITOR=true git commit --allow-empty'],
    ['under GIT_TERMINAL_PROMPT=0', 'GIT_TERMINAL_PROMPT=0 git commit --allow-empty'],
    ['under Magit', 'INSIDE_EMACS=28.2,magit git commit --allow-empty'],
    ['without a controlling terminal', 'setsid -w git commit --allow-empty'],
  ])('%s', async (_, command) => {
    const repo = installedRepo().history('fix: base')
    repo.git('checkout', '-q', '-b', 'side')
    repo.stage('a').history('fix: side').git('checkout', '-q', 'main')
    repo.stage('b').history('fix: main')
    const terminal = repo.terminal('bash', ['-c', `${command}; echo ended; sleep 60`])
    await terminal.see('ended')
    expect(terminal.raw()).not.toMatch(/◆|cc-hooks:|\[\?25l/)
  })
})

describe('the plain mode for screen readers', () => {
  it('asks line by line, with no escapes, and can go back', async () => {
    const repo = installedRepo({ config: { prompt: { plain: true } } })
    const terminal = repo.terminal('git', ['-c', 'advice.waitingForEditor=false', 'commit', '-q', '--allow-empty'])
    await terminal.see('2. fix: A bug fix')
    terminal.type(
      ['zzz', '1', '<', '2', 'api', 'Stop it', 'one', '', 'two', '', '', '', 'Refs: #1', '', '', ''].join('\r'),
    )
    expect([await terminal.exit(), repo.lastMessage()]).toEqual([0, 'fix(api): stop it\n\none\n\ntwo\n\nRefs: #1'])
    expect(terminal.raw()).not.toContain('\x1b')
  })
})

it('takes a scope with brackets of its own, as the hook does', async () => {
  const repo = installedRepo()
  const terminal = await repo.prompt()
  await terminal.answer({ Type: '', Scope: 'app/(auth)', Subject: 'add it', ...REST })
  expect([await terminal.exit(), repo.lastMessage()]).toEqual([0, 'feat(app/(auth)): add it'])
})

it('keeps a body that Ctrl+D ends in the plain mode', async () => {
  const repo = installedRepo({ config: { prompt: { plain: true } } })
  const terminal = repo.terminal('git', ['commit', '--allow-empty'])
  await terminal.see('2. fix: A bug fix')
  terminal.type('\r\radd it\rone\rtwo\r\x04')
  await terminal.exit()
  expect(JSON.parse(repo.read('.git/cc-hooks-draft.json')).message).toBe('feat: add it\n\none\ntwo')
})

it('keeps what is typed when Shift+Tab has no question to go back to', async () => {
  const repo = installedRepo().stage()
  const terminal = repo.terminal('git', ['cc', '-q', '-t', 'fix', '-s', 'api'])
  await terminal.answer({ Subject: `stop${KEY.shiftTab}ped`, Preview: '' })
  expect([await terminal.exit(), repo.lastMessage()]).toEqual([0, 'fix(api): stopped'])
})

describe("a config's code", () => {
  it('that never answers does not stop Ctrl+C', async () => {
    const config =
      "module.exports = { customRules: { slow: () => new Promise(() => {}) }, rules: { slow: [2, 'always'] } }"
    const terminal = await installedRepo({ files: { 'cc-hooks.config.cjs': config } }).prompt()
    terminal.type(KEY.enter + KEY.ctrlC)
    expect(await terminal.exit()).toBe(1)
  })

  it('that throws in the background leaves its error on the screen', async () => {
    const config =
      "module.exports = { providers: [{ id: 'p', suggest: () => void Promise.reject(new Error('boom')) ?? [] }] }"
    const terminal = installedRepo({ files: { 'cc-hooks.config.cjs': config } }).terminal('git', [
      'commit',
      '--allow-empty',
    ])
    await terminal.exit()
    expect(terminal.screen()).toMatch(/^cc-hooks: .*boom/)
  })
})
