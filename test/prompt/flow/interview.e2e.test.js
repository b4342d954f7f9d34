import { describe, expect, it } from 'vitest'
import { installedRepo } from '../../support/repo.js'
import { committed, KEY } from '../../support/terminal.js'

const SMALL = { columns: 80, rows: 24 }

async function atPreview(repo, options = SMALL) {
  const terminal = await repo.prompt([], options)
  await terminal.answer({ Type: 'fix: stop it' })
  await terminal.see('◆ Preview')
  return terminal
}

describe('plain git commit', () => {
  it('takes Enter, Enter, a subject, Enter, Enter', async () => {
    const repo = installedRepo()
    const terminal = await repo.prompt()
    terminal.type('\r\radd login\r\r')
    expect([await terminal.exit(), repo.lastMessage(), repo.editorOpened()]).toEqual([0, 'feat: add login', false])
  })

  it('has keys at the preview for a body, a breaking change, footers and the header, and names them in any width', async () => {
    const repo = installedRepo().stage()
    const terminal = await atPreview(repo, { columns: 32, rows: 16 })
    expect(terminal.screen().replace(/\s+/g, ' ')).toMatch(
      /Enter commit.*b body.*! breaking.*f footers.*h header.*e editor.*d diff/,
    )
    await terminal.press('!', '◆ What breaks')
    expect(await terminal.press(KEY.escape, '◆ Preview')).not.toContain('fix!')
    await terminal.press('bWhy.\t', /Preview.*Why\./s)
    await terminal.press('!it is gone\r', /Preview.*it is gone/s)
    await terminal.press('fCloses: #3\r\r', /Preview.*Closes/s)
    await terminal.press('h now\r', /Preview.*stop it now/s)
    expect(await committed(repo, terminal)).toBe('fix!: stop it now\n\nWhy.\n\nBREAKING CHANGE: it is gone\nCloses: #3')
  })

  it('still asks for what the rules need', async () => {
    const rules = { 'body-empty': [2, 'never'], 'references-empty': [2, 'never'] }
    const repo = installedRepo({ config: { rules } })
    const answers = { Type: '', Scope: '', Subject: 'a', Body: 'Why.\r\r', Footers: 'Refs: #1\r', Preview: '' }
    expect(await committed(repo, await repo.prompt(), answers)).toBe('feat: a\n\nWhy.\n\nRefs: #1')
  })

  it.each([
    ['Enter takes', '', 'feat(api): a'],
    ['typing replaces', 'web', 'feat(web): a'],
    ['Backspace clears', KEY.backspace, 'feat: a'],
    ['an arrow key lets you change', `${KEY.left}x`, 'feat(apxi): a'],
  ])('%s a scope that is filled in', async (_, Scope, message) => {
    const repo = installedRepo({ config: { prompt: { defaults: { scope: 'api' } } } })
    expect(await committed(repo, await repo.prompt(), { Type: '', Scope, Subject: 'a', Preview: '' })).toBe(message)
  })

  it('keeps no message of guesses alone', async () => {
    const repo = installedRepo({ branch: 'feat/add-login', config: { prompt: { defaults: { scope: 'api' } } } })
    const terminal = await repo.prompt()
    await terminal.press('\r\r', 'feat(api): add login')
    terminal.type(KEY.ctrlC)
    expect([await terminal.exit(), repo.has('.git/cc-hooks-draft.json')]).toEqual([1, false])
  })

  it('lets a guess that comes late move the highlight, but not once a key has been pressed', async () => {
    const waits = `while (!require('fs').existsSync('go')) await new Promise((done) => setTimeout(done, 20))`
    const config = `module.exports = { providers: [{ id: 'slow', async suggest() { ${waits}; return ['docs'] } }] }`
    const repo = installedRepo({ files: { 'cc-hooks.config.cjs': config } })
    const [untouched, touched] = [await repo.prompt(), await repo.cliAtTerminal(['compose', '--allow-empty'])]
    await touched.see('❯ feat')
    await touched.press(KEY.down, '❯ fix')
    repo.write('go', '')
    await untouched.see('❯ docs')
    expect(await touched.see(/docs.*feat/s)).toContain('❯ fix')
  })

  it('offers an old subject only once typed text matches it', async () => {
    const terminal = await installedRepo().history('fix: tame the parser (#12)').prompt()
    expect(await terminal.press('\r\r', '◆ Subject')).not.toContain('tame')
    expect(await terminal.press('ta', 'tame the parser')).not.toContain('#12')
  })

  it('is not trapped by stray letters at a yes/no question', async () => {
    const repo = installedRepo({ config: { prompt: { askAll: true } } })
    const answers = { Type: 'fix: a', Body: '', Breaking: 'qe', Footers: '', Preview: 'zz' }
    expect(await committed(repo, await repo.prompt(), answers)).toBe('fix: a')
  })

  it('starts from the squashed commits after merge --squash', async () => {
    const repo = installedRepo().history('chore: start')
    repo.git('checkout', '-q', '-b', 'side')
    repo
      .stage('a')
      .history('test(api): cover it', 'feat(api): add paging\n\nRefs: #1', 'fix!: drop v1', 'fixup! fix!: drop v1')
    repo.git('checkout', '-q', 'main')
    repo.git('merge', '--squash', 'side')
    expect(await committed(repo, await repo.prompt(['-s']), { Type: '', Scope: '', Subject: '', Preview: '' })).toBe(
      'feat(api)!: add paging\n\n* test(api): cover it\n* feat(api): add paging\n* fix!: drop v1\n\nBREAKING CHANGE: drop v1\nRefs: #1\nSigned-off-by: Dev <dev@example.com>',
    )
  })

  it("speaks the team's language", async () => {
    const texts = { type: 'Art', subject: 'Betreff', left: 'noch {count}', commit: 'abschicken', preview: 'Vorschau' }
    const terminal = await installedRepo({ config: { prompt: { texts, skip: ['scope'] } } }).prompt()
    expect(terminal.screen()).toMatch(/◆ Art\n/)
    expect(await terminal.press('\r', '◆ Betreff')).toContain('noch 94')
    expect(await terminal.press('a\r', '◆ Vorschau')).toContain('Enter abschicken')
  })
})

describe('a whole header at the first question', () => {
  it('is checked at each key, fixed, and saved if cancelled', async () => {
    const repo = installedRepo()
    const first = await repo.prompt()
    await first.press('nope(api): Stop it', 'unknown type')
    await first.press(`${KEY.ctrlU}fix(api): Stop it`, 'Enter fixes it')
    first.type(KEY.ctrlC)
    await first.exit()
    expect(await committed(repo, await repo.prompt(), { 'Your last message': '', Header: '', Preview: '' })).toBe(
      'fix(api): stop it',
    )
  })

  it.each([
    [
      'a template that starts with a field',
      { template: '[{area}] {message}', fields: [{ name: 'area', choices: ['ui'] }] },
      '[db] stop it',
    ],
    ['a config that would add an emoji', { prompt: { emoji: true } }, 'fix: stop it'],
    ['a form that Git writes', {}, "Merge branch 'x'"],
  ])('is taken as it is under %s', async (_, config, header) => {
    const repo = installedRepo({ config })
    const terminal = await repo.prompt()
    terminal.type(`${header}\r`)
    expect(await committed(repo, terminal)).toBe(header)
  })
})

describe('the editor', () => {
  it('is one key away from the preview and from any question, with what is typed', async () => {
    const repo = installedRepo()
    const terminal = await atPreview(repo)
    terminal.type('e')
    expect([await terminal.exit(), repo.home.read('editor-opened')]).toEqual([
      0,
      expect.stringMatching(/^fix: stop it\n\n#/),
    ])
    const second = await repo.prompt()
    second.type(`docs\r\rhalf${KEY.ctrlO}`)
    await second.exit()
    expect(repo.home.read('editor-opened')).toMatch(/^docs: half\n/)
  })

  it('aborts the commit, and keeps nothing, if nothing is written there either', async () => {
    const repo = installedRepo()
    const terminal = await repo.prompt()
    terminal.type(KEY.ctrlO)
    await terminal.exit()
    expect([terminal.screen(), repo.has('.git/cc-hooks-draft.json')]).toEqual([
      expect.stringContaining('Aborting'),
      false,
    ])
  })
})

describe('what is being committed', () => {
  it('is listed with its lines, cut to fit the window', async () => {
    const repo = installedRepo().stage('a/deep/path/that/does/not/fit/in/the/window.ts', 'a\nb\n').stage('b.png', '\0')
    for (let index = 0; index < 30; index++) repo.write(`more/${index}`, 'x\n')
    repo.git('add', '.')
    const screen = await (await repo.prompt([], { columns: 40, rows: 24 })).see('32 files changed  +32 -0')
    expect(screen).toMatch(/….*window\.ts +\+2 -0\n +b\.png +binary\n.*and \d+ more$/s)
    expect(screen.split('\n').length).toBeLessThan(24)
  })

  it("opens in Git's pager, which gets the keys, and comes back with nothing lost", async () => {
    const repo = installedRepo().stage('a', 'the new line\n')
    const pager = repo.home.script('pager', 'cat; echo paging; dd bs=1 count=1 </dev/tty >>"$HOME/keys" 2>/dev/null')
    const terminal = await repo.prompt([], { env: { GIT_PAGER: pager } })
    await terminal.press(`\r\rhalf a${KEY.ctrlT}`, /the new line.*paging$/s)
    await terminal.press(KEY.ctrlC, /paging.*feat: half a/s)
    await terminal.press(' thought\r', '◆ Preview')
    await terminal.press('d', /paging.*paging$/s)
    await terminal.press('q', /paging.*paging.*Preview/s)
    expect([await committed(repo, terminal), repo.home.read('keys')]).toEqual(['feat: half a thought', '\x03q'])
  })
})

it('keeps a message that has no type yet as it was written', async () => {
  const repo = installedRepo()
  repo.commit('Did things')
  const terminal = await repo.prompt()
  await terminal.press(KEY.enter, '◆ Type')
  terminal.type(KEY.ctrlC)
  await terminal.exit()
  expect((await repo.prompt()).screen()).toMatch(/│ +[Dd]id things/)
})

it('completes each scope of a list', async () => {
  const repo = installedRepo({ config: { scopes: ['git-client', 'templates'] } })
  const terminal = await repo.prompt()
  await terminal.press(KEY.enter, '◆ Scope')
  await terminal.press('git-client,temp', 'git-client,templates')
  terminal.type(KEY.tab)
  const answers = { Scope: '', Subject: 'add it', Preview: '' }
  expect(await committed(repo, terminal, answers)).toBe('feat(git-client,templates): add it')
})

describe("a team's own header pattern", () => {
  const repoWith = (headerPattern, headerCorrespondence, branch) => {
    const config = `module.exports = {
      parserPreset: { parserOpts: { headerPattern: ${headerPattern}, headerCorrespondence: ${JSON.stringify(headerCorrespondence)} } },
      rules: { 'type-empty': [2, 'never'], 'subject-empty': [2, 'never'] },
    }`
    return installedRepo({ files: { 'commitlint.config.cjs': config }, branch }).stage()
  }

  it('is written from its parts, with the ticket from the branch', async () => {
    const repo = repoWith(/^\[([A-Z]+-\d+)\] (\w+): (.+)$/, ['ticket', 'type', 'subject'], 'fix/AB-1')
    const answers = { Type: '', ticket: '', Subject: 'stop it', Preview: '' }
    expect(await committed(repo, await repo.prompt(), answers)).toBe('[AB-1] fix: stop it')
    repo.stage().git('cc', '-t', 'docs', '-m', 'say it')
    expect(repo.lastMessage()).toBe('[AB-1] docs: say it')
  })

  it('is asked as one line, checked at each key, where no template can write it', async () => {
    const repo = repoWith(/^(\w+)(['"])(.+)\2$/, ['type', 'quote', 'subject'])
    const terminal = await repo.prompt()
    expect(await terminal.press('fix"stop it', '✖')).toContain('◆ Header')
    expect(await committed(repo, terminal, { Header: '"', Preview: '' })).toBe('fix"stop it"')
    repo.stage().git('cc', '-m', "docs'say it'")
    expect(repo.lastMessage()).toBe("docs'say it'")
  })
})
