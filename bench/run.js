// Usage: npm run bench [-- NAME...]
import { rmSync } from 'node:fs'
import { cpus } from 'node:os'
import { exec, SCRATCH } from './support.js'

const SUITES = ['hook', 'prompt', 'history', 'lsp', 'changelog', 'agreement']
const wanted = process.argv.length > 2 ? process.argv.slice(2) : SUITES
const unknown = wanted.find((name) => !SUITES.includes(name))
process.on('exit', () => rmSync(SCRATCH, { recursive: true, force: true }))
if (unknown) throw new Error(`no benchmark "${unknown}". They are: ${SUITES.join(', ')}`)

console.log(`Node ${process.version}, ${exec('git', ['--version']).trim()}, ${cpus().length} × ${cpus()[0].model}`)
for (const name of wanted) {
  console.log(`\n## ${name}`)
  await (await import(`./${name}.js`)).run()
}
