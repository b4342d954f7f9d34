// Bundles src/ and its libraries into dist/, so that the package installs nothing else and can be copied whole.
import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, dirname, join, relative, resolve, sep } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build, transform } from 'esbuild'

const root = resolve(import.meta.dirname, '..')
const lib = join(root, 'dist', 'lib')
const require = createRequire(import.meta.url)
const { version } = require('../package.json')
const forCoverage = process.argv.includes('--coverage')
const packageDir = (name) => join(root, 'node_modules', name)

// jiti needs its transpiler only when its cache misses, so that stays a file of its own.
const leaveBabel = {
  name: 'babel',
  setup: ({ onResolve }) => onResolve({ filter: /dist\/babel\.cjs$/ }, () => ({ path: './babel.cjs', external: true })),
}

const shared = {
  absWorkingDir: root,
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'esm',
  mainFields: ['module', 'main'],
  outdir: lib,
  outExtension: { '.js': '.cjs' },
  write: false,
  metafile: true,
  minify: !forCoverage,
  sourcemap: forCoverage && 'inline',
  legalComments: 'none',
  define: { 'process.env.CC_HOOKS_BUILD_VERSION': JSON.stringify(version), 'import.meta.dirname': '__dirname' },
  // We give cosmiconfig loaders of our own, so the libraries behind its default ones are never asked for.
  external: ['typescript', 'js-yaml', 'parse-json', 'import-fresh'],
  plugins: [leaveBabel],
  alias: {
    // Their CommonJS or Node entries cannot be bundled, or drag in all that they export.
    jiti: join(packageDir('jiti'), 'lib', 'jiti.cjs'),
    yaml: join(packageDir('yaml'), 'browser', 'index.js'),
  },
}

const chunkName = (path) => relative(join(root, 'src'), path).replace(/\.ts$/, '').replace(/[\\/]/g, '-')

const LINT = join(root, 'src', 'cli', 'run-lint.ts')
/** What a hook loads for a header with no type. */
const GUESS = join(root, 'src', 'suggest', 'guess.ts')

/** Leaves out of a build the lazily loaded files for which `isApart` holds. They are required by their `chunkName`. */
function leaveLazy(isApart, onLeft) {
  const onImport = ({ kind, path, resolveDir }) => {
    const source = resolve(resolveDir, path)
    if (kind !== 'dynamic-import' || !path.endsWith('.ts') || !isApart(source)) return undefined
    onLeft?.(source)
    return { path: `./${chunkName(source)}.cjs`, external: true }
  }
  return { name: 'lazy', setup: ({ onResolve }) => onResolve({ filter: /^\./ }, onImport) }
}

/**
 * Builds what runs on every commit or push as one file, which loads in half the time that its chunks would. What it
 * loads lazily from outside `lint` becomes an entry of the main build.
 */
function buildWhole(name, source, lazyEntries) {
  const plugin = leaveLazy(
    (lazy) => !lazy.startsWith(join(root, 'src', 'lint') + sep),
    (lazy) => lazyEntries.set(chunkName(lazy), lazy),
  )
  return build({ ...shared, entryPoints: { [name]: source }, plugins: [plugin] })
}

/** esbuild splits only ES modules, which Node starts more slowly, so each chunk is turned into CommonJS afterwards. */
async function writeAsCommonJs({ path, text }, overrides) {
  const eager = text.replace(/\bimport\(("(?:\.\/[\w-]+\.cjs|node:\w+)")\)/g, 'Promise.resolve(require($1))')
  const options = {
    format: 'cjs',
    platform: 'node',
    minify: shared.minify,
    sourcemap: shared.sourcemap,
    sourcefile: basename(path),
    ...overrides,
  }
  const { code } = await transform(eager, options)
  // One character beyond ASCII, even in a pattern, makes V8 hold and scan the whole file at two bytes a character.
  const ascii = code.replace(/[\x80-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)
  writeFileSync(path, ascii)
  return ascii
}

const write = ({ outputFiles }, overrides) => Promise.all(outputFiles.map((file) => writeAsCommonJs(file, overrides)))

function licencesOf(builds) {
  const inputs = builds.flatMap(({ metafile }) =>
    Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs)),
  )
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []))
  const notices = [...folders].sort().map((folder) => {
    const manifest = require(join(root, folder, 'package.json'))
    const file = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name))
    return `${manifest.name} ${manifest.version}\n\n${file ? readFileSync(join(root, folder, file), 'utf8').trim() : manifest.license}\n`
  })
  return notices.join(`\n${'-'.repeat(80)}\n\n`)
}

/** jiti's transpiler would be half of the package, and is needed only when a config has changed, so it is compressed. */
function writeTranspiler() {
  writeFileSync(join(lib, 'babel.cjs.gz'), gzipSync(readFileSync(join(packageDir('jiti'), 'dist', 'babel.cjs'))))
  const packed = "require('node:fs').readFileSync(__filename + '.gz')"
  writeFileSync(
    join(lib, 'babel.cjs'),
    `module._compile(require('node:zlib').gunzipSync(${packed}).toString(), __filename)\n`,
  )
}

async function importSource(path) {
  const { outputFiles } = await build({ ...shared, sourcemap: false, entryPoints: [path] })
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].text).toString('base64')}`)
}

async function writeSchema() {
  const { jsonSchema } = await importSource('src/config/schema/config.ts')
  writeFileSync(join(root, 'dist', 'schema.json'), `${JSON.stringify(jsonSchema(), null, 2)}\n`)
}

const IMPORTED = /(?<=from '|import\(")(\.[^'"]+)\.ts/g

/** Ships only the declarations that the library's entry leads to, as `.d.cts`, since the library is CommonJS. */
function writeTypes() {
  const folder = join(root, 'dist', 'types')
  execFileSync(process.execPath, [join(packageDir('typescript'), 'bin', 'tsc'), '--noCheck'], {
    cwd: root,
    stdio: 'inherit',
  })
  const kept = new Map([[join(folder, 'index.d.ts'), '']])
  for (const path of kept.keys()) {
    const text = readFileSync(path, 'utf8')
    kept.set(path, text.replace(IMPORTED, '$1.cjs'))
    for (const [, target] of text.matchAll(IMPORTED)) {
      const next = resolve(dirname(path), `${target}.d.ts`)
      if (!kept.has(next)) kept.set(next, '')
    }
  }
  rmSync(folder, { recursive: true })
  for (const [path, text] of kept) {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path.replace(/\.ts$/, '.cts'), text)
  }
}

rmSync(join(root, 'dist'), { recursive: true, force: true })
mkdirSync(lib, { recursive: true })

const lazyEntries = new Map()
const hooks = []
for (const name of ['hook', 'hook-with-prompt']) {
  hooks.push(await buildWhole(name, `src/hooks/entries/${name}.ts`, lazyEntries))
}
// The launcher runs a hook's bundle as a script. Wrapping it there would copy the whole text on every commit.
const wrapper = { banner: '(function (require, __dirname) {', footer: '})' }
const written = await Promise.all(hooks.map((hook) => write(hook, wrapper)))
const hash = createHash('sha256').update(written.join()).digest('hex').slice(0, 16)

const define = { ...shared.define, 'process.env.CC_HOOKS_BUILD_HASH': JSON.stringify(hash) }
const target = 'node12'
const launch = await build({ ...shared, define, target, external: ['./cli.cjs'], entryPoints: ['src/cli/launch.ts'] })
await write(launch, { target })

const lint = await buildWhole(chunkName(LINT), LINT, lazyEntries)
await write(lint)
const guess = await buildWhole(chunkName(GUESS), GUESS, lazyEntries)
await write(guess)
lazyEntries.delete(chunkName(GUESS))

const entryPoints = { cli: 'src/cli/main.ts', index: 'src/index.ts', ...Object.fromEntries(lazyEntries) }
const plugins = [leaveBabel, leaveLazy((source) => source === LINT || source === GUESS)]
const main = await build({ ...shared, entryPoints, plugins, splitting: true })
await write(main)
writeFileSync(join(root, 'dist', 'THIRD-PARTY-LICENSES.txt'), licencesOf([...hooks, launch, lint, guess, main]))
writeTranspiler()
await writeSchema()
writeTypes()
