import { readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { describe, expect, it } from 'vitest'
import { COMMANDS } from '../src/cli/table.ts'
import { CONFIG_SCHEMA } from '../src/config/schema/config.ts'
import { RULES } from '../src/rules/registry.ts'
import { CHECKOUT, CLI, emptyFolder, newRepo } from './support/repo.js'
import { REST } from './support/terminal.js'

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(CHECKOUT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
]
const page = (name) => readFileSync(resolve(CHECKOUT, name), 'utf8')
const blocks = (language) =>
  PAGES.flatMap((name) =>
    [...page(name).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => [name, code]),
  )
const firstCells = (name) =>
  page(name)
    .match(/^\|[^|]*/gm)
    .join()
    .match(/(?<=`)[\w$-]+(?=`)/g)

function repoWithCommand() {
  const repo = newRepo()
  repo.home.script('bin/cc-hooks', `exec "${process.execPath}" "${CLI}" "$@"`)
  repo.env.PATH += `:${repo.home.file('bin')}`
  return repo
}

describe('the reference', () => {
  it('lists exactly the rules of the registry', () =>
    expect(firstCells('docs/rules.md').sort()).toEqual(Object.keys(RULES).sort()))

  it('lists every config key and every command', () => {
    const { $schema, ...keys } = CONFIG_SCHEMA.properties
    expect(firstCells('docs/config.md')).toEqual(expect.arrayContaining(Object.keys(keys)))
    expect(firstCells('docs/prompt.md')).toEqual(expect.arrayContaining(Object.keys(keys.prompt.properties)))
    expect(firstCells('docs/commands.md')).toEqual(
      expect.arrayContaining(COMMANDS.filter(({ isHidden }) => !isHidden).map(({ name }) => name)),
    )
  })

  it.each(PAGES)('%s links only to what exists', (name) => {
    for (const [, file, anchor] of page(name).matchAll(/\]\((?!http)([^)#]*)(?:#([^)]+))?\)/g)) {
      const headings = page(file ? join(dirname(name), file) : name).match(/(?<=^#+ ).*/gm) ?? []
      expect([
        undefined,
        ...headings.map((heading) =>
          heading
            .toLowerCase()
            .replace(/[^\w -]/g, '')
            .replaceAll(' ', '-'),
        ),
      ]).toContain(anchor)
    }
  })
})

describe('the examples', () => {
  it.each(blocks('console'))('%s prints what it shows, case %#', (_, code) => {
    const script = code.match(/(?<=^\$ ).*/gm).join('\n')
    expect(repoWithCommand().run('sh', ['-c', script]).output).toBe(code.replace(/^\$ .*\n/gm, ''))
  })

  const configs = [
    ...blocks('yaml')
      .filter(([, code]) => !/^# \S+\.ya?ml\n/.test(code) || code.startsWith('# .cc-hooksrc'))
      .map((block) => [...block, '.cc-hooksrc.yaml']),
    ...blocks('ts').map((block) => [...block, 'cc-hooks.config.ts']),
  ]
  it.each(configs)('%s has a config that loads, case %#', (_, code, name) => {
    expect(newRepo({ files: { [name]: code } }).lint('feat: add paging')).toMatchObject({ status: 0, output: '' })
  })

  it.each(blocks('js'))('%s has code that runs', (_, code) => {
    const repo = newRepo({ files: { 'example.mjs': code } })
    symlinkSync(CHECKOUT, repo.at('node_modules').file('cc-hooks'))
    expect(repo.run('node', ['example.mjs']).output).toBe(/(?<=\/\/ ).*\n/.exec(code)[0])
  })

  it.each([
    ['pre-push', '.git/hooks'],
    ['pre-receive', '../remote.git/hooks'],
  ])('the %s recipe stops only new bad commits', (hook, folder) => {
    const repo = repoWithCommand().history('old junk')
    repo.git('init', '-q', '--bare', '../remote.git')
    repo.git('remote', 'add', 'origin', '../remote.git')
    repo.git('push', '-q', 'origin', 'main')
    repo.write(`${folder}/${hook}`, blocks('sh').find(([, code]) => code.includes(`# ${hook}\n`))[1], 0o755)
    repo.write(hook === 'pre-push' ? '.cc-hooksrc.json' : '../remote.git/.cc-hooksrc.json', { extraTypes: ['job'] })
    const push = (target) => repo.run('git', ['push', 'origin', target])
    repo.history('job: fine')
    expect(['main:new', ':new', 'main'].map((target) => push(target).status)).toEqual([0, 0, 0])
    repo.history('new junk', 'fix: on top')
    repo.git('notes', 'add', '-m', 'seen')
    expect(['refs/notes/commits', 'main:refs/pull/1/head'].map((target) => push(target).status)).toEqual([0, 0])
    expect(push('main:other')).toMatchObject({ status: 1, output: expect.stringContaining('✖ new junk') })
  })

  it('the demo shows a rejected and an accepted commit, and prompts on a terminal', async () => {
    const demo = [join(CHECKOUT, 'scripts/demo.js')]
    expect(emptyFolder().run('node', demo)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('x did things'),
      stdout: expect.stringContaining('    feat: add login'),
    })
    const terminal = emptyFolder().terminal('node', demo)
    await terminal.answer({ Type: '', Scope: '', Subject: 'add login', ...REST })
    expect([await terminal.exit(), terminal.screen()]).toEqual([0, expect.stringContaining('    Refs: PROJ-42')])
  })
})
