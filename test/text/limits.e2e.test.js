import { existsSync } from 'node:fs'
import { expect, it } from 'vitest'
import { initialState, press } from '../../src/prompt/widgets/widget.ts'
import { CLI, emptyFolder, installedRepo, newRepo } from '../support/repo.js'

const SIZE = 1024 * 1024 - 64
const fill = (unit, size = SIZE) => unit.repeat(Math.floor(size / Buffer.byteLength(unit)))
const UNITS = ['(', ')', '[', ':', ' ', '): ', "' ", '`', '#1', 'a/', '<@', '\n', 'a: b\n', 'a ']

const CONFIGS = {
  recommended: {},
  template: {
    template: '{?n}[{commit_number}] {/n}{type}{?scope}({scope}){/scope}: {message}{?n} [{n}]{/n}{?m} {m}{/m}',
    fields: [{ name: 'n' }, { name: 'm', validation: '^x$' }],
  },
  commitlint: {
    extends: '@commitlint/config-conventional',
    rules: {
      'references-empty': [1, 'never'],
      'trailer-exists': [1, 'always', 'A:'],
      'body-case': [1, 'always', 'lower-case'],
      'scope-case': [1, 'always', 'kebab-case'],
    },
  },
}

// A template's matcher takes a microsecond a character, so quadratic work would take hours on a tenth of the size too.
const sizeFor = (name, lead) => (name === 'template' && !lead.includes('\n') ? SIZE / 10 : SIZE)
const around = (lead) => (name) => UNITS.map((unit) => `${lead}${fill(unit, sizeFor(name, lead))}x`)
const FLOODS = Object.keys(CONFIGS).flatMap((name) => [
  [name, 'the type', around('fix')],
  [name, 'the subject', around('fix: A')],
  [name, 'the scope', around('fix(')],
  [name, 'the body', around('fix: a\n\nA')],
  [name, 'odd headers', () => [`fix(${fill('): ')}\u2028x`, `é(${fill(')!: ')}\rx`, `revert: a${fill(' ')}x`]],
])

// Nothing is timed here: quadratic work on 1 MiB would take hours, and only the guard against hangs would end it.
it.each(FLOODS)('gives a verdict on a flood of any punctuation under %s, in %s', (name, _, messagesOf) => {
  const folder = emptyFolder().write('config.json', CONFIGS[name])
  const script = `const { lint, loadConfig, parse } = require(process.argv[1])
    loadConfig({ path: 'config.json' }).then(async (config) => {
      for (const text of JSON.parse(require('fs').readFileSync(0))) console.log((await lint(text, config)).valid, typeof parse(text, config).breaking)
    })`
  const messages = messagesOf(name)
  const library = new URL('../../dist/lib/index.cjs', import.meta.url).pathname
  const { output } = folder.run(process.execPath, ['-e', script, library], { input: JSON.stringify(messages) })
  expect(output.trimEnd().split('\n')).toEqual(messages.map(() => expect.stringMatching(/^(true|false) boolean$/)))
})

it('gives a verdict on a line of many sign-offs from an editor', () => {
  const { status, stderr } = installedRepo().commitInEditor(`${'Signed-off-by: a '.repeat(100)}\n\nx\n`)
  expect([status, stderr]).toEqual([1, expect.stringContaining('unknown type')])
})

it('lists a subject of 1 MiB in the changelog', () => {
  const repo = newRepo()
  for (const subject of [`release ${fill('0')} x`, `\`${fill('![#')}\``]) {
    repo.write('message', `fix: ${subject}`).git('commit', '--allow-empty', '-F', 'message')
  }
  expect(repo.cli(['changelog']).stdout.match(/^- /gm)).toHaveLength(2)
})

it('lists the references of a footer, however many, but for those in the subject', () => {
  const repo = newRepo().history('fix: undo #12\n\nIt was in #3.\n\nRefs: #1, #12, #34')
  expect(repo.cli(['changelog']).stdout).toContain('- undo #12 (#1, #34) (')
  const many = Array.from({ length: 120_000 }, (_, index) => `#${100_000 + index}`)
  repo.write('message', `fix: a\n\nRefs: ${many.join(' ')}`).git('commit', '--allow-empty', '-F', 'message')
  expect(repo.cli(['changelog']).stdout).toContain('#219998, #219999) (')
})

it('takes a paste of 1 MiB of spaces as one line', () => {
  const shape = { widget: 'line', initial: '' }
  const { state } = press(shape, initialState(shape), { name: '', text: `a${fill(' ')}b${fill('\n')}c\n` }, [])
  expect(state.text === `a${fill(' ')}b c`).toBe(true)
})

it('refuses endless input', () => {
  expect(emptyFolder().run('sh', ['-c', `yes | node "${CLI}" lint`])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('limit of 1 MiB'),
  })
})

it.skipIf(!existsSync('/dev/full')).each(['changelog', 'completion bash', 'config which'])(
  'fails when the output of %s cannot be written',
  (command) => {
    const repo = newRepo().history('fix: a')
    const { status } = repo.run('sh', ['-c', `node "${CLI}" ${command} >/dev/full 2>errors </dev/null`])
    expect([status, repo.read('errors')]).toEqual([9, expect.stringContaining('cannot write the output')])
  },
)
