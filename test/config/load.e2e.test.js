import Ajv from 'ajv'
import { describe, expect, it } from 'vitest'
import { CHECKOUT, installedRepo, newRepo } from '../support/repo.js'

const JSON_TEXT = '{"types":["yes"]}'
const verdicts = (repo, ...args) => [repo.lint('yes: a', ...args).status, repo.lint('fix: a', ...args).status]
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le')

describe('a config is found and read', () => {
  it.each([
    ['package.json', `{"cc-hooks":${JSON_TEXT}}`],
    ['.cc-hooksrc', 'types: ["yes"]'],
    ['.cc-hooksrc', `// ours\n${JSON_TEXT}`],
    ['.cc-hooksrc.json', '\ufeff{\r\n  // ours\r\n  "types": ["yes",],\r\n}\r\n'],
    ['.cc-hooksrc.json', utf16(JSON_TEXT)],
    ['.cc-hooksrc.yaml', utf16('types:\r\n  - yes\r\nrules:\r\n')],
    ['.cc-hooksrc.toml', '\ufefftypes = ["yes"]\r\n'],
    ['.config/cc-hooksrc.yml', 'types: {yes: }'],
    ['.cc-hooksrc.yaml', 'types:\r  yes:\r    description:\r'],
    ['cc-hooks.config.js', `module.exports = ${JSON_TEXT}`],
    ['cc-hooks.config.js', `export default ${JSON_TEXT}`],
    ['cc-hooks.config.cjs', utf16(`module.exports = async () => (${JSON_TEXT})`)],
    ['cc-hooks.config.mjs', `import { defineConfig } from 'cc-hooks'\nexport default await defineConfig(${JSON_TEXT})`],
    [
      'cc-hooks.config.ts',
      "import { defineConfig, type UserConfig } from 'cc-hooks'\nenum T { Y = 'yes' }\nconst c: UserConfig = { types: [T.Y] }\nexport default defineConfig(c)",
    ],
  ])('%s, case %#', (name, content) => {
    const repo = newRepo({ files: { [name]: content } })
    expect(repo.lint('yes: a')).toMatchObject({ status: 0, output: '' })
    expect(repo.lint('fix: a').status).toBe(1)
  })

  it('as TypeScript in an ES-module package, with a relative import', () => {
    const files = {
      'package.json': { type: 'module' },
      'types.ts': "export const types: string[] = ['yes']",
      'cc-hooks.config.ts': "import { types } from './types'\nexport default { types }",
    }
    expect(verdicts(installedRepo({ files }))).toEqual([0, 1])
  })

  it.each(['.cc-hooksrc.json', '.cc-hooksrc.yaml', '.cc-hooksrc.toml', 'cc-hooks.config.js'])(
    'as the defaults from an empty %s',
    (name) => {
      expect(verdicts(newRepo({ files: { [name]: '\n' } }))).toEqual([1, 0])
    },
  )

  it('at the root from within another package, but not above the root', () => {
    const repo = newRepo({ config: { types: ['yes'] }, files: { 'packages/a/package.json': {} } })
    expect(verdicts(repo.at('packages/a/src'))).toEqual([0, 1])
    repo.run('mv', ['.cc-hooksrc.json', '..'])
    expect(verdicts(repo)).toEqual([1, 0])
  })

  it('beside a package.json that has conflict markers', () => {
    expect(
      verdicts(
        newRepo({
          config: { types: ['yes'] },
          files: { 'package.json': '<<<<<<< HEAD\n{"devDependencies":{"cc-hooks":"1"}}' },
        }),
      ),
    ).toEqual([0, 1])
  })

  it('beside a package.json in a legacy encoding, and a broken conventionalcommit.json', () => {
    const files = { 'package.json': Buffer.from('{"author":"é"}', 'latin1'), 'conventionalcommit.json': '{' }
    expect(newRepo({ config: { types: ['yes'] }, files }).lint('yes: a')).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/warning: .*conventionalcommit\.json: not valid JSON/),
    })
  })

  it("without running another tool's .config/config.js", () => {
    expect(
      verdicts(newRepo({ config: { types: ['yes'] }, files: { '.config/config.js': 'process.exit(7)' } })),
    ).toEqual([0, 1])
  })

  it("from the user's folder, beneath the project's, and --config replaces both", () => {
    const repo = newRepo({ files: { 'other.yaml': 'types: [fix]' } })
    repo.home.write('.config/cc-hooks/config.toml', 'types = ["yes"]\n[rules]\nheader-max-length = [2, "always", 6]')
    expect(verdicts(repo)).toEqual([0, 1])
    repo.write('.cc-hooksrc.json', { types: ['fix'] })
    expect([
      ...verdicts(repo),
      repo.lint('fix: ab').status,
      repo.lint('fix: ab', '--config', 'other.yaml').status,
    ]).toEqual([1, 0, 1, 0])
  })

  it('through a chain of extends', () => {
    const files = { 'shared/a.yaml': 'extends: ./b.toml', 'shared/b.toml': 'extends = "spec"\ntypes = ["yes"]' }
    const repo = newRepo({ files, config: { extends: './shared/a.yaml' } })
    expect([...verdicts(repo), repo.lint('yes: Any case.').status]).toEqual([0, 1, 0])
  })

  it('anew after any change, even one of the same size and time', () => {
    const repo = installedRepo({ files: { '.cc-hooksrc.yaml': 'extends: ./base.yaml', 'base.yaml': 'types: [yes]' } })
    expect(verdicts(repo)).toEqual([0, 1])
    repo.run('sh', ['-c', 'touch -r base.yaml stamp; echo -n "types: [fix]" > base.yaml; touch -r stamp base.yaml'])
    expect(verdicts(repo)).toEqual([1, 0])
    expect(verdicts(repo.write('.cc-hooksrc.json', JSON_TEXT))).toEqual([0, 1])
    expect(verdicts(repo.write('.git/cc-hooks/cache.json', '{"broken'))).toEqual([0, 1])
  })
})

describe('a bad config names its file and its fault', () => {
  const chain = Object.fromEntries(
    Array.from({ length: 34 }, (_, index) => [`${index}.json`, { extends: `./${index + 1}.json` }]),
  )
  it.each([
    [{ '.cc-hooksrc.yaml': 'typs: []' }, /\.cc-hooksrc\.yaml: unknown key "typs"\. Did you mean "types"\?/],
    [{ '.cc-hooksrc.yaml': 'types: { fix: { bump: pach } }' }, /"types\.fix\.bump" must be .*Did you mean "patch"/],
    [{ '.cc-hooksrc.yaml': 'types: { fix: { rules: { scope-emty: [0] } } }' }, /Did you mean "scope-empty"/],
    [{ '.cc-hooksrc.yaml': 'rules: { type-case: [2, always, lower] }' }, /Did you mean "lower-case"/],
    [{ '.cc-hooksrc.yaml': 'rules: { type-case: off }' }, /must be \[level, condition, value\]/],
    [{ '.cc-hooksrc.yaml': 'rules: { scope-case: [2, always] }' }, /"scope-case" lacks its value.*"lower-case"/],
    [{ '.cc-hooksrc.yaml': 'rules: { header-max-length: [2] }' }, /"header-max-length" lacks its value/],
    [{ '.cc-hooksrc.yaml': 'patterns: { ours: { part: header } }' }, /"patterns\.ours" needs the key "require"/],
    [{ '.cc-hooksrc.yaml': 'patterns: { no-wip: { forbid: a } }' }, /has a built-in rule's id/],
    [{ '.cc-hooksrc.yaml': 'extends: recomended' }, /Did you mean "recommended"/],
    [
      { '.cc-hooksrc.yaml': 'fields: [{ name: a, validation: "(" }]' },
      /"fields\[0\]\.validation" is not a valid pattern/,
    ],
    [
      { '.cc-hooksrc.yaml': 'templateFile: form.txt', 'form.txt': '{message}\n{oops}' },
      /form\.txt: template line 2, column 1/,
    ],
    [{ '.cc-hooksrc.yaml': 'ignores:\n  - ^WIP:' }, /\.yaml: "ignores\[0\]" must be text or a function, not a map/],
    [
      { '.commitlintrc.json': { parserPreset: { parserOpts: { headerPattern: '(' } } } },
      /\.json: "parserPreset\.parserOpts\.headerPattern" is not a valid pattern/,
    ],
    [{ '.cc-hooksrc.yaml': 'a: [' }, /not valid YAML.*line 1/],
    [{ '.cc-hooksrc.toml': 'a = ' }, /not valid TOML.*line 1/],
    [{ '.cc-hooksrc.json': '{\n “a”: 1}' }, /not valid JSON.*line 2.*curly quotes/],
    [{ '.cc-hooksrc.json': '[]' }, /must be a map/],
    [{ '.cc-hooksrc.json': Buffer.from('{\n"helpUrl": "é"}', 'latin1') }, /line 2 is not valid UTF-8/],
    [{ '.cc-hooksrc.json': `{}${' '.repeat(1 << 20)}` }, /larger than the limit of 1 MiB/],
    [{ '.cc-hooksrc.json': { extends: './.cc-hooksrc.json' } }, /goes in a circle/],
    [{ '.cc-hooksrc.json': { extends: './0.json' }, ...chain }, /more than 32 deep/],
    [
      { 'cc-hooks.config.js': 'module.exports = {}', 'package.json': { type: 'module' } },
      /Rename it to cc-hooks\.config\.cjs/,
    ],
    [{ 'cc-hooks.config.js': 'throw new Error("boom")' }, /cc-hooks\.config\.js failed to load: boom/],
    [{ 'cc-hooks.config.ts': 'export default {' }, /cc-hooks\.config\.ts failed to load/],
  ])('case %#', (files, error) => {
    const { status, stderr } = newRepo({ files }).lint('fix: a')
    expect([status, stderr]).toEqual([9, expect.stringMatching(error)])
    expect(stderr.trimEnd()).not.toContain('\n')
  })
})

it('ships a JSON Schema that agrees with the loader', () => {
  const repo = newRepo()
  const isValid = new Ajv({ strict: false, validateFormats: false }).compile(
    JSON.parse(repo.at(CHECKOUT).read('dist/schema.json')),
  )
  const good = {
    types: { fix: { bump: 'patch', changelog: false, rules: { 'scope-empty': [2, 'never'] } }, feat: null },
    scopes: ['a'],
  }
  for (const [config, verdict] of [
    [good, true],
    [{ typs: [] }, false],
    [{ rules: { 'type-case': [3] } }, false],
    [{ prompt: { skip: ['x'] } }, false],
  ]) {
    expect([isValid(config), repo.write('.cc-hooksrc.json', config).lint('feat: a').status === 0]).toEqual([
      verdict,
      verdict,
    ])
  }
})

it('reads YAML whose last line ends in a list and a lone CR', () => {
  expect(newRepo({ files: { '.cc-hooksrc.yaml': 'fix: false\rtypes: [job]\r' } }).lint('job: a').status).toBe(0)
})
