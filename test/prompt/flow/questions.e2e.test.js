import { expect, it } from 'vitest'
import { installedRepo } from '../../support/repo.js'
import { REST } from '../../support/terminal.js'

const commitlint = (headerPattern, labels) => ({
  files: {
    '.commitlintrc.json': {
      extends: ['@commitlint/config-conventional'],
      parserPreset: { parserOpts: { headerPattern, headerCorrespondence: labels.split(' ') } },
    },
  },
})

it.each([
  ['[AB-12] feat: add login', commitlint('^\\[([A-Z]+-\\d+)\\] (\\w+): (.+)$', 'ticket type subject'), { ticket: '' }],
  ['feat(AB-12): add login', commitlint('^(\\w+)\\(([A-Z]+-\\d+)\\): (.+)$', 'type scope subject'), { Scope: '' }],
  ['✨ AB-12 feat: add login', { config: { extends: 'gitmoji', header: { ticket: true } } }, { Scope: '', ticket: '' }],
])('writes, accepts and releases %j with Enter alone', async (header, settings, questions) => {
  const repo = installedRepo({ branch: 'feat/AB-12-add-login', ...settings }).history('1.0.0')
  repo.git('tag', 'v1.0.0')
  const terminal = await repo.prompt()
  await terminal.answer({ Type: '', ...questions, Subject: '', ...REST })
  expect([await terminal.exit(), repo.lastMessage()]).toEqual([0, header])
  expect(repo.cli(['bump', '--dry-run']).stdout).toContain('1.1.0')
  for (const message of ['feat: add AB-12 login', 'feat: add login']) {
    expect(repo.commit(message).stderr).toContain(`try: ${header}`)
  }
})

it.each([
  ['no pattern', {}],
  [
    'a pattern that allows one',
    { parserPreset: { parserOpts: { headerPattern: '^(?:(\\w+)(?:\\((.*)\\))?: )?(.+)$' } } },
  ],
])('asks for no type where the rules forbid one, under %s', async (_, more) => {
  const rules = { 'type-empty': [2, 'always'], 'header-case': [2, 'always', 'sentence-case'] }
  const repo = installedRepo({ files: { '.commitlintrc.json': { rules, ...more } } })
  const terminal = await repo.prompt()
  await terminal.answer({ Subject: 'Stop the crash', ...REST })
  expect([await terminal.exit(), repo.lastMessage()]).toEqual([0, 'Stop the crash'])
  expect(repo.commit('fix: go on').stderr).toContain('try: Go on')
})

it('lists only the gitmoji that a plugin wants as the type, whatever the branch is called', async () => {
  const config = String.raw`module.exports = {
    parserPreset: { parserOpts: { headerPattern: /^(\S+) (.+)$/, headerCorrespondence: ['type', 'subject'] } },
    plugins: [{ rules: { 'type-is-code': ({ type }) => [/^:\w+:$/.test(type)] } }],
    rules: { 'type-is-code': [2, 'always'] },
  }`
  const repo = installedRepo({ branch: 'feat/12-add-login', files: { 'commitlint.config.cjs': config } })
  const terminal = await repo.prompt()
  await terminal.answer({ Type: '', Subject: '', ...REST })
  expect([await terminal.exit(), repo.lastMessage()]).toEqual([0, expect.stringMatching(/^:sparkles: .*add login/)])
})
