import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { buildSync } from 'esbuild'
import { causeOf } from './release-causes.js'
import { compareFiles } from './release-files.js'
import { exec, fromCaller, row, SCRATCH } from './support.js'

const USAGE =
  'npm run bench -- releases PATH [--tag-prefix TEXT] [--path DIR] [--config FILE] [--only versions|files] [--last N]'
const OPTIONS = Object.fromEntries(
  ['tag-prefix', 'path', 'config', 'only', 'last'].map((name) => [name, { type: 'string' }]),
)

/** The functions behind `bump`, to be called in this process: starting the CLI at each tag would need a checkout. */
function loadEngine() {
  const outfile = join(SCRATCH, 'engine.cjs')
  const inRelease = ['packages', 'project', 'releases', 'version-files/all', 'versions/next-version', 'versions/tags']
  const modules = ['config/load', 'git/tags', ...inRelease.map((name) => `release/${name}`)]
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

export async function run(args) {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true })
  if (positionals.length !== 1 || !existsSync(fromCaller(positionals[0]))) throw new Error(`usage: ${USAGE}`)
  const cwd = fromCaller(positionals[0])
  const engine = loadEngine()
  engine.requireFullHistory(cwd)
  // The repository's own config is not loaded, as it may be code.
  const config = await engine.loadConfig({ cwd: SCRATCH, path: values.config && fromCaller(values.config) })
  const all = engine.versionTags(engine.listTags(cwd), values['tag-prefix'])
  const reachedFrom = reachedTags(cwd, all)
  const input = all.map(({ commit }) => `${commit}:${values.path}\n`).join('')
  const folders = values.path ? exec('git', ['cat-file', '--batch-check'], { cwd, input }).split('\n') : []
  const releases = all
    .map((released, index) => ({
      released,
      tags: reachedFrom(released.commit).filter(({ version }) => version.compare(released.version) < 0),
      // Before the package had a folder of its own, it was the whole repository.
      path: folders[index]?.includes(' tree ') ? values.path : undefined,
    }))
    .filter(({ tags }) => tags.length > 0)
  const history = { engine, cwd, config, all }
  if (values.only !== 'files') await compareVersions(history, releases.toReversed())
  if (values.only !== 'versions') compareFiles(history, releases.slice(0, Number(values.last ?? 20)).reverse())
}

/** Asks for the next version at each tag, as if that tag had not been made yet, and lists where the answer differs. */
async function compareVersions({ engine, cwd, config, all }, releases) {
  const counts = new Map()
  for (const { released, tags, path } of releases) {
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
    const plan = await engine.planVersion(query, { pre })
    return { ...plan, version: plan.next?.version.version }
  } catch (error) {
    if (error.name !== 'UserError') throw error
    return { reasons: [], refusal: error.message }
  }
}
