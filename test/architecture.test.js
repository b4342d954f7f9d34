import { readdirSync, readFileSync } from 'node:fs'
import { join, posix, sep } from 'node:path'
import { expect, it } from 'vitest'

const ROOT = join(import.meta.dirname, '..')
const read = (path) => readFileSync(join(ROOT, path), 'utf8')
const list = (folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((path) => path.replaceAll(sep, '/'))
const folderOf = (path) => path.split('/')[0]

const manual = read('docs/architecture.md')
const layers = manual.split('## ')[0].match(/^\| `.*/gm)
const layerOf = (path) => layers.findIndex((row) => row.split('|')[1].includes(`\`${folderOf(path)}\``))

const files = list('src').filter((path) => /\/.*(?<!\.d)\.ts$/.test(path))
const code = new Map(files.map((file) => [file, read(`src/${file}`).replace(/^\s*(\/\/|\/?\*).*/gm, '')]))
const matching = (pattern) => files.filter((file) => pattern.test(code.get(file)))

const IMPORT = /(?:^(?:import|export) (type )?[^'=(]*? from |(typeof )?\b(?:import|require)\()'([^']+)'/gm
const imports = files.flatMap((file) =>
  [...code.get(file).matchAll(IMPORT)].map(([, type, typeOf, name]) => ({
    file,
    target: name.startsWith('.') ? posix.join(posix.dirname(file), name) : name,
    isType: Boolean(type || typeOf),
  })),
)
const ownImports = imports.filter(({ target }) => code.has(target))
const describeImport = ({ file, target }) => `${file} > ${target}`

/** The shortest chain of imports from a file to one that `isSought` holds for. */
function chainFrom(start, edges, isSought) {
  const chains = new Map([[start, start]])
  for (const [file, chain] of chains) {
    for (const { target } of edges.get(file) ?? []) {
      if (isSought(target)) return [`${chain} > ${target}`]
      if (!chains.has(target)) chains.set(target, `${chain} > ${target}`)
    }
  }
  return []
}

const byFile = (some) => new Map(files.map((file) => [file, some.filter((edge) => edge.file === file)]))

it('sees every relative import of the source', () => {
  const written = [...code.values()].flatMap((text) => text.match(/(?:from |import\()'\.[^']*\.ts'/g) ?? [])
  expect(ownImports).toHaveLength(written.length)
})

it('has imports that point down the documented layers only', () => {
  expect(files.filter((file) => layerOf(file) === -1)).toEqual([])
  const upward = ownImports.filter(
    ({ file, target }) => folderOf(file) !== folderOf(target) && layerOf(target) <= layerOf(file),
  )
  expect(upward.map(describeImport)).toEqual([])
})

it('has no cycle of imports, of types either', () => {
  const edges = byFile(ownImports)
  expect(files.flatMap((file) => chainFrom(file, edges, (target) => target === file))).toEqual([])
})

it('keeps the pure layers free of I/O, through other files too', () => {
  const pure = files.filter(
    (file) => layers[layerOf(file)].includes('(pure)') || /^prompt\/(flow|widgets)\/|^drafts\/draft\.ts/.test(file),
  )
  const edges = byFile(imports.filter(({ isType }) => !isType))
  const usesProcess = matching(/(?<![\w.'-])(process\.(?!env\.CC_HOOKS_BUILD)|console\.)\w/)
  const isImpure = (target) => target.startsWith('node:') || usesProcess.includes(target)
  expect(pure.flatMap((file) => (isImpure(file) ? file : chainFrom(file, edges, isImpure)))).toEqual([])
})

it('runs Git only in git/', () => {
  const outside = (file) => folderOf(file) !== 'git'
  const callers = ownImports.filter(({ target }) => target === 'git/run.ts').map(({ file }) => file)
  expect([...callers, ...matching(/\b(spawn|exec)\w*\(\s*'git'/)].filter(outside)).toEqual([])
})

it('splits a header only in message/', () => {
  // What such a pattern has in one spelling or another: an optional "!" before a colon, or a scope's bracket beside one.
  const headerPattern = /!\)?\?\)?:|\[[^\]\n]*\(!:[^\]\n]*\]|\\\)\)?\??\(?!?\)?:/
  expect(matching(headerPattern).map(folderOf)).toContain('message')
  expect(matching(headerPattern).filter((file) => folderOf(file) !== 'message')).toEqual([])
})

it('edits JSON, YAML and TOML only in config/edit/', () => {
  const editors = matching(/import \{[^}]*\b(modify|applyEdits|parseTree|parseDocument)\b[^}]*\} from '[\w-]+'/)
  expect(editors).not.toEqual([])
  expect(editors.filter((file) => !file.startsWith('config/edit/'))).toEqual([])
})

it('gives each exported name one meaning', () => {
  const homes = new Map()
  for (const [file, text] of code) {
    const names = text.match(/(?<=^export (?:async )?(?:function\*?|const|class|interface|type) )\w+/gm)
    for (const name of new Set(names)) homes.set(name, [...(homes.get(name) ?? []), file])
  }
  expect([...homes].filter(([, where]) => where.length > 1).map((clash) => clash.join(': '))).toEqual([])
})

it('has tests only in folders that the source has', () => {
  const sourceFolders = new Set(['.', 'windows', 'smoke', ...files.map(posix.dirname)])
  const tests = list('test').filter((path) => path.endsWith('.test.js') && !path.includes('node_modules'))
  expect(tests.filter((path) => !sourceFolders.has(posix.dirname(path)))).toEqual([])
})

it('names only files that exist in docs/architecture.md', () => {
  const paths = new Set([...list('src'), ...list('test').map((path) => `test/${path}`)])
  const named = manual.match(/(?<=`)\w[\w/.-]*\/[\w.-]+\.(ts|test\.js)(?=`)/g)
  expect(named.filter((path) => !paths.has(path))).toEqual([])
})
