import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, it } from 'vitest'
import { CHECKOUT } from './support/repo.js'

const read = (path) => readFileSync(join(CHECKOUT, path), 'utf8')
const rows = read('docs/architecture.md')
  .split('## ')[0]
  .match(/^\| `.*/gm)
const rowOf = (path) => rows.findIndex((row) => row.split('|')[1].includes(`\`${path.split('/')[0]}\``))
const files = readdirSync(join(CHECKOUT, 'src'), { recursive: true }).filter((path) => /\/.*\.ts$/.test(path))
const imports = files.flatMap((file) =>
  [...read(`src/${file}`).matchAll(/(?:from |import\()'([^']+)'/g)].map(([, target]) => ({ file, target })),
)

it('has imports that point down the documented layers only', () => {
  expect(files.filter((file) => rowOf(file) === -1)).toEqual([])
  expect(
    imports.filter(({ file, target }) => target.startsWith('.') && rowOf(join(dirname(file), target)) < rowOf(file)),
  ).toEqual([])
})

it('keeps the pure layers free of I/O', () => {
  const isPure = (file) =>
    rows[rowOf(file)].includes('(pure)') || /^prompt\/(flow|widgets)\/|^drafts\/draft\.ts/.test(file)
  expect(imports.filter(({ file, target }) => isPure(file) && target.startsWith('node:'))).toEqual([])
})
