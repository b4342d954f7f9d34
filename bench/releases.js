import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { buildSync } from 'esbuild'
import { causeOf } from './release-causes.js'
import { exec, row, SCRATCH } from './support.js'

const USAGE = 'npm run bench -- releases PATH [--tag-prefix TEXT] [--path DIR] [--config FILE]'
const OPTIONS = { 'tag-prefix': { type: 'string' }, path: { type: 'string' }, config: { type: 'string' } }

/** The functions behind `bump`, to be called in this process: starting the CLI at each tag would need a checkout. */
function loadEngine() {
  const outfile = join(SCRATCH, 'engine.cjs')
  const modules = ['config/load', 'release/releases', 'release/versions/next-version', 'release/versions/tags']
  const contents = modules.map((name) => `export * from '../src/${name}.ts'`).join('\n')
  buildSync({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    define: { 'import.meta.dirname': JSON.stringify(resolve(import.meta.dirname, '../dist/lib')) },
    logLevel: 'error',
    outfile,
  })
  return createRequire(import.meta.url)(outfile)
}

/** For each commit, the tagged commits that it reaches, as bits. */
function reachedTags(cwd, tags) {
  const own = new Map()
  for (const [index, { commit }] of tags.entries()) own.set(commit, (own.get(commit) ?? 0n) | (1n << BigInt(index)))
  const reached = new Map()
  for (const line of exec('git', ['rev-list', '--topo-order', '--reverse', '--parents', '--tags'], { cwd }).split(
    '\n',
  )) {
    const [id, ...parents] = line.split(' ')
    reached.set(
      id,
      parents.reduce((bits, parent) => bits | reached.get(parent), own.get(id) ?? 0n),
    )
  }
  return (commit) => tags.filter((_, index) => (reached.get(commit) >> BigInt(index)) & 1n)
}

/** Asks for the next version at each tag, as if that tag had not been made yet, and lists where the answer differs. */
export async function run(args) {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true })
  const fromCaller = (path) => resolve(process.env.INIT_CWD ?? '.', path)
  if (positionals.length !== 1 || !existsSync(fromCaller(positionals[0]))) throw new Error(`usage: ${USAGE}`)
  const cwd = fromCaller(positionals[0])
  const engine = loadEngine()
  engine.requireFullHistory(cwd)
  // The repository's own config is not loaded, as it may be code.
  const config = await engine.loadConfig({ cwd: SCRATCH, path: values.config && fromCaller(values.config) })
  const all = engine.versionTags(cwd, values['tag-prefix'])
  const reachedFrom = reachedTags(cwd, all)
  const input = all.map(({ commit }) => `${commit}:${values.path}\n`).join('')
  const folders = values.path ? exec('git', ['cat-file', '--batch-check'], { cwd, input }).split('\n') : []
  const counts = new Map()

  for (const [index, released] of [...all.entries()].reverse()) {
    const tags = reachedFrom(released.commit).filter(({ version }) => version.compare(released.version) < 0)
    if (tags.length === 0) continue
    // Before the package had a folder of its own, it was the whole repository.
    const path = folders[index]?.includes(' tree ') ? values.path : undefined
    const query = { cwd, config, tags, path, head: released.commit, repositoryName() {} }
    const next = await nextOrRefusal(engine, query, channelOf(released.version))
    const isSame = next.version === released.version.version
    const { cause, evidence } = isSame
      ? { cause: 'the released version' }
      : causeOf({ ...query, all, released, next, since: (await engine.releasesSince(query, tags[0]))[0] })
    counts.set(cause, (counts.get(cause) ?? 0) + 1)
    if (!isSame)
      console.log(`${tags[0].name} to ${released.name}, bump gives ${next.version ?? 'none'}: ${cause}; ${evidence}`)
  }
  console.log()
  for (const [cause, total] of [...counts].sort((a, b) => b[1] - a[1])) row(cause, total)
}

function channelOf({ prerelease }) {
  return prerelease.length > 0 ? prerelease.filter((part) => typeof part === 'string').join('.') || 'pre' : undefined
}

async function nextOrRefusal(engine, query, pre) {
  try {
    return await engine.planVersion(query, { pre })
  } catch (error) {
    if (error.name !== 'UserError') throw error
    return { reasons: [], refusal: error.message }
  }
}
