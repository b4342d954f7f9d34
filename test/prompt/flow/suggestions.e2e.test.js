import { describe, expect, it } from 'vitest'
import { installedRepo } from '../../support/repo.js'
import { entries, KEY, REST } from '../../support/terminal.js'

describe('suggestions', () => {
  const atScope = async (repo) => {
    const terminal = await repo.prompt()
    await terminal.press(KEY.enter, '◆ Scope')
    return terminal
  }
  const expectEntries = (terminal, values) =>
    terminal.until(() => entries(terminal.screen()).join() === values.join(), values)

  it('come from staged files first, then the config, workspaces and history, each once', async () => {
    const files = {
      'package.json': { workspaces: ['packages/*', '!packages/old'] },
      'packages/ui/package.json': { name: '@acme/ui' },
      'packages/old/package.json': {},
      'pnpm-workspace.yaml': 'packages: ["apps/**"]',
      'apps/x/web/package.json': { name: 'web' },
      'Cargo.toml': '[workspace]\nmembers = ["crates/core"]',
      'crates/core/Cargo.toml': '[package]\nname = "engine"',
    }
    const repo = installedRepo({ files, config: { scopes: ['api'] } })
      .history('fix(db): a', 'fix(api): b')
      .stage('apps/x/web/a')
    const terminal = await atScope(repo)
    await terminal.see(/^│ web$/m)
    terminal.type(KEY.backspace)
    await expectEntries(terminal, ['web', 'api', 'ui', 'engine', 'db'])
  })

  it.each([
    ['docs/a.md', 'docs'],
    ['src/a.test.js', 'test'],
    ['.github/workflows/ci.yml', 'ci'],
    ['src/a.js', 'chore'],
  ])('with only %s staged preselect %s', async (path, type) => {
    const terminal = await installedRepo({ config: { prompt: { defaultType: 'chore' } } })
      .stage(path)
      .prompt()
    await terminal.see(`❯ ${type}`)
  })

  it.each([
    ['', 'perf'],
    [KEY.down, 'fix'],
  ])('that come late, after the keys %j, leave %s selected', async (keys, type) => {
    const config = `module.exports = { providers: [{ id: 'slow', async suggest() {
      while (!require('fs').existsSync('go')) await new Promise((resolve) => setTimeout(resolve, 20))
      return ['perf']
    } }] }`
    const repo = installedRepo({ files: { 'cc-hooks.config.cjs': config } })
    const terminal = await repo.prompt()
    await terminal.press(keys, keys ? '❯ fix' : '❯ feat')
    repo.write('go', '')
    await terminal.see(/◆ Type.*\n│ . perf/)
    await terminal.see(`❯ ${type}`)
  })

  it('narrow at each key, and Tab takes the common prefix or the highlighted one', async () => {
    const terminal = await atScope(installedRepo({ config: { scopes: ['api-v1', 'api-v2', 'web'] } }))
    terminal.type('a')
    await expectEntries(terminal, ['api-v1', 'api-v2'])
    await terminal.press(KEY.tab, /^│ api-v$/m)
    await terminal.press(KEY.up + KEY.tab, /^│ api-v2$/m)
    await terminal.press(KEY.tab, '◆ Subject')
  })

  it('offer only what the rules allow', async () => {
    const repo = installedRepo({ config: { rules: { 'scope-enum': [2, 'always', ['api']] } } }).history('fix(db): a')
    await expectEntries(await atScope(repo), ['api'])
  })

  it.each([
    [
      'conventionalcommit.json',
      {
        types: { job: { description: 'Our<br>work', scopes: { own: {} } } },
        commonScopes: { all: {} },
        footerTypes: [{ name: 'Team' }],
      },
      ['own', 'all'],
    ],
    ['cc_defaults.json', { types: { job: { description: 'Our work' } }, commonScopes: { all: {} } }, ['all']],
    ['cc_defaults.json', { job: { description: 'Our work', scopes: { own: {} } } }, ['own']],
  ])('come from %s, case %#', async (name, content, scopes) => {
    const repo = installedRepo({ files: { [name]: content } })
    const terminal = await repo.prompt()
    await terminal.see(/❯ job +Our work/)
    terminal.type(KEY.enter)
    await expectEntries(terminal, scopes)
    expect([repo.lint('job: a').status, repo.lint('fix: a').status]).toEqual([0, 0])
  })

  it('complete footers, their values and co-authors', async () => {
    const files = {
      'conventionalcommit.json': { types: {}, footerTypes: { Team: { values: { core: {} } }, 'Co-authored-by': {} } },
    }
    const repo = installedRepo({ files })
    repo.commit('fix: a', ['--author', 'Other <other@example.com>'])
    const terminal = await repo.prompt()
    await terminal.answer({ Type: 'feat', Scope: '', Subject: 'b' })
    await terminal.see('◆ Preview')
    await terminal.press('f', '◆ Footers')
    for (const [start, footer] of [
      ['te', 'Team: core'],
      ['co-', 'Co-authored-by: Other'],
    ]) {
      await terminal.press(start + KEY.tab, `  ${footer}`)
      await terminal.press(KEY.tab, `│ ${footer}`)
      terminal.type(KEY.enter)
    }
    await terminal.answer({ Footers: '', Preview: '' })
    expect([await terminal.exit(), repo.lastMessage()]).toEqual([
      0,
      'feat: b\n\nTeam: core\nCo-authored-by: Other <other@example.com>',
    ])
  })

  it("follow a config's own providers and order, and go on without those that fail or hang", async () => {
    const providers = `[{ id: 'never', suggest: () => new Promise(() => {}) }, { id: 'broken', suggest() { throw new Error('boom') } },
      { id: 'late', suggest: ({ slot, type }) => new Promise((done) => setTimeout(done, 300, slot === 'scope' ? [type + '-x'] : [])) }, 'history', 'config']`
    const repo = installedRepo({
      files: { 'cc-hooks.config.cjs': `module.exports = { scopes: ['api'], providers: ${providers} }` },
    }).history('fix(db): a')
    const terminal = await atScope(repo)
    await expectEntries(terminal, ['feat-x', 'db', 'api'])
    await terminal.press(KEY.enter, 'provider "broken" failed: boom')
    await terminal.answer({ Subject: 'a', ...REST })
    expect(await terminal.exit()).toBe(0)
  })
})
