import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { runPrinted } from '../../support/printed.js'
import { CHECKOUT, installedRepo, newRepo } from '../../support/repo.js'

const RULES = '{ "rules": { "type-enum": [2, "always", ["yes"]] } }'
const CONVENTIONAL = ['@commitlint/config-conventional']
const statuses = (repo, ...messages) => messages.map((message) => repo.lint(message).status)

describe('a commitlint config, untouched', () => {
  it.each([
    ['package.json', `{ "commitlint": ${RULES} }`],
    ['package.yaml', `commitlint: ${RULES}`],
    ['.commitlintrc', RULES],
    ['.commitlintrc.json', Buffer.from(`\ufeff${RULES}`, 'utf16le')],
    ['.commitlintrc.yml', RULES],
    ['.commitlintrc.cjs', `module.exports = Promise.resolve(${RULES})`],
    ['commitlint.config.js', `export default ${RULES}`],
    ['commitlint.config.mjs', "export default { rules: { 'type-enum': async () => [2, 'always', ['yes']] } }"],
    [
      'commitlint.config.mts',
      "import { RuleConfigSeverity, type UserConfig } from '@commitlint/types'\nexport default { rules: { 'type-enum': [RuleConfigSeverity.Error, 'always', ['yes']] } } satisfies UserConfig",
    ],
    ['../.commitlintrc.json', RULES],
    ['../home/.config/commitlint/config.yaml', RULES],
  ])('in %s gets just the rules that it names', (name, content) => {
    expect(statuses(newRepo({ files: { [name]: content } }), 'yes: Any Case.', 'junk', 'fix: a')).toEqual([0, 0, 1])
  })

  it("is not made stricter by the user's own config", () => {
    const repo = newRepo({ files: { '.commitlintrc': RULES } })
    repo.home
      .write('.config/cc-hooks/config.yaml', 'extends: git-cc\nrules: { scope-empty: [2, never] }')
      .write('.config/rona.toml', 'editor = "vi"')
    expect(statuses(repo, 'yes: A')).toEqual([0])
  })

  it('gets the real cause of a malformed header, once, in the hook', () => {
    const { stderr } = installedRepo({
      files: { '.commitlintrc.json': { extends: CONVENTIONAL, helpUrl: 'https://example.com/help' } },
    }).commit('feat(api) add paging')
    expect(stderr).toMatch(
      /^cc-hooks: .*\nx .*\n +\^ missing ": " after the scope {2}type-empty\n {2}try: feat\(api\): add paging\n {2}help: https:\/\/example.com\/help\n/,
    )
  })

  it.each([
    ['@commitlint/config-workspace-scopes', { 'package.json': { workspaces: ['packages/*'] } }],
    ['@commitlint/config-pnpm-scopes', { 'pnpm-workspace.yaml': 'packages: ["packages/*"]' }],
  ])('extends the real %s', (name, files) => {
    const repo = newRepo({
      files: {
        ...files,
        'packages/ui/package.json': { name: '@acme/ui' },
        '.commitlintrc.json': { extends: [...CONVENTIONAL, name] },
      },
    }).link(name)
    expect(repo.lint('fix(ui): a')).toMatchObject({ status: 0, output: '' })
    expect(statuses(repo, 'fix(db): a')).toEqual([1])
  })

  it('expands short names, and lets later configs win', () => {
    const files = {
      'node_modules/commitlint-config-team/index.js':
        "module.exports = { extends: ['./base'], rules: { 'scope-empty': [2, 'never'] } }",
      'node_modules/commitlint-config-team/base.js': `module.exports = ${RULES}`,
      'node_modules/@org/commitlint-config/package.json': { type: 'module', exports: { import: './main.js' } },
      'node_modules/@org/commitlint-config/main.js': "export default { rules: { 'scope-empty': [0] } }",
      '.commitlintrc.json': { extends: ['team', '@org'] },
    }
    expect(statuses(newRepo({ files }), 'yes: a', 'fix: a')).toEqual([0, 1])
  })

  it('may import the built-in presets once they are uninstalled', () => {
    const config =
      "import a from '@commitlint/config-angular'\nimport c from '@commitlint/config-conventional'\nexport default { ...a, prompt: { questions: { ...c.prompt.questions } } }"
    expect(statuses(newRepo({ files: { 'commitlint.config.mjs': config } }), 'fix: a', 'chore: a')).toEqual([0, 1])
  })

  it('says where it looked for a missing one', () => {
    const repo = newRepo({ files: { '.commitlintrc.json': { extends: ['nowhere'] } } })
    expect(repo.lint('fix: a')).toMatchObject({
      status: 9,
      stderr: expect.stringContaining(`cannot find "commitlint-config-nowhere". Looked from ${repo.path}`),
    })
  })

  it("runs a real plugin, which gets commitlint's parsed commit", () => {
    const rule = '(c) => [c.references.length > 0, JSON.stringify([c.type, c.scope, c.notes, c.mentions, c.raw])]'
    const config = `export default { extends: ${JSON.stringify(CONVENTIONAL)}, plugins: ['function-rules'], rules: { 'function-rules/scope-enum': [2, 'always', ${rule}] } }`
    const repo = newRepo({ files: { 'commitlint.config.mjs': config } }).link('commitlint-plugin-function-rules')
    expect(statuses(repo, 'fix: a #1')).toEqual([0])
    const [{ errors }] = JSON.parse(repo.lint('fix!: ask @dev', '--format', 'json').stdout).results
    expect(JSON.parse(errors[0].message)).toEqual([
      'fix',
      null,
      [{ title: 'BREAKING CHANGE', text: 'ask @dev' }],
      ['dev'],
      'fix!: ask @dev',
    ])
  })

  it('honours inline plugins, a parser preset file, ignores, defaultIgnores and a formatter', () => {
    const files = {
      'preset.cjs':
        "module.exports = { parserOpts: { headerPattern: /^(\\w+) (.+)$/, headerCorrespondence: ['ticket', 'subject'] } }",
      'format.cjs': "module.exports = (report) => 'errors: ' + report.results[0].errors.map((error) => error.message)",
      'commitlint.config.cjs': `module.exports = { parserPreset: './preset.cjs', formatter: './format.cjs', defaultIgnores: false, ignores: [(text) => text === 'skip'],
        plugins: [{ rules: { ticket: async ({ ticket }, when, value) => [ticket === value, 'got ' + ticket] } }], rules: { ticket: [2, 'always', 'T1'] } }`,
    }
    const repo = newRepo({ files })
    expect(statuses(repo, 'T1 go', 'skip', 'fixup! x')).toEqual([0, 0, 1])
    expect(repo.lint('T2 go').output).toBe('errors: got T2\n')
  })

  it('names what it does not honour, and shows its type descriptions in the prompt', async () => {
    const prompt = { settings: {}, questions: { type: { enum: { fix: { description: 'Squash a bug' } } } } }
    const repo = installedRepo({
      files: {
        '.commitlintrc.json': { extends: CONVENTIONAL, prompt, typo: 1, parserPreset: { parserOpts: { odd: 1 } } },
      },
    })
    expect(repo.lint('fix: a')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('not honoured: typo, parserPreset.parserOpts.odd\n'),
    })
    expect(await (await repo.prompt()).see('revert')).toMatch(/fix +Squash a bug/)
  })

  it('with no rules is an error, unless a flag gives some', () => {
    const repo = newRepo({ files: { '.commitlintrc.json': {} } })
    const flagSets = [[], ['--strict'], ['--default-config'], ['-x', '@commitlint/config-angular']]
    expect(flagSets.map((flags) => repo.lint('chore: a', ...flags).status)).toEqual([9, 3, 0, 1])
  })
})

it.each([
  ['extends it', 'commonjs', '.commitlintrc.json', { extends: ['team'] }],
  ['extends it', 'module', '.commitlintrc.json', { extends: ['team'] }],
  ['requires it', 'commonjs', 'commitlint.config.cjs', "module.exports = require('commitlint-config-team')"],
  ['imports it', 'module', 'commitlint.config.mjs', "export { default } from 'commitlint-config-team'"],
])("finds a package under Yarn's Plug'n'Play when the config %s, as %s", (_, type, name, config) => {
  const repo = installedRepo({ files: { [name]: config } })
  const exporting = type === 'module' ? 'export default' : 'module.exports ='
  repo.at('../team').writeAll({
    'package.json': { name: 'commitlint-config-team', version: '1.0.0', main: 'index.js', type },
    'index.js': `${exporting} { rules: { 'type-enum': [2, 'always', ['job']] } }`,
  })
  repo.write('package.json', { devDependencies: { 'commitlint-config-team': 'file:../team' } })
  const env = { YARN_ENABLE_NETWORK: '0', YARN_ENABLE_TELEMETRY: '0' }
  expect(repo.run('node', [join(CHECKOUT, 'node_modules/@yarnpkg/cli-dist/bin/yarn.js')], { env }).status).toBe(0)
  expect(repo.commit('job: a')).toMatchObject({ status: 0, stderr: '' })
  expect(repo.commit('fix: a').stderr).toContain('unknown type')
})

it('a case rule with no value is a config error where it applies, and passes what commitlint passes', () => {
  const repo = newRepo({ files: { '.commitlintrc.json': { rules: { 'scope-case': [2, 'always'] } } } })
  expect(repo.lint('fix(api): a')).toMatchObject({
    status: 9,
    stderr: expect.stringContaining('"scope-case" lacks its value'),
  })
  expect(repo.lint('fix: a')).toMatchObject({ status: 0, stderr: expect.stringContaining('.commitlintrc.json') })
})

it('for a missing file of a package, prints a command that installs the package', () => {
  const repo = newRepo({ files: { '.commitlintrc.json': { extends: '@team/commitlint-config/strict' } } })
  const npm = repo.home.script('bin/npm', 'echo "$@"')
  const env = { PATH: `${join(npm, '..')}:${repo.env.PATH}` }
  expect(runPrinted(repo, repo.lint('fix: a').stderr, 'Install it', { env }).stdout).toBe(
    'install --save-dev @team/commitlint-config\n',
  )
})
