// Runs test/windows/*.windows.js in Windows Node, under Wine, against the built package.
import { execFileSync, spawnSync } from 'node:child_process'
import { closeSync, cpSync, mkdtempSync, openSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'

const CHECKOUT = fileURLToPath(new URL('..', import.meta.url))
const TESTS = join(CHECKOUT, 'test/windows')
// conda-forge's build for Windows, close to the oldest Node that we support.
const NODE_PACKAGE = 'nodejs=20.18.1'
// This only stops a hang.
const PATIENCE_MS = 600_000

if (spawnSync('wine', ['--version']).error) {
  console.error('The Windows tests need Wine. On Debian: apt-get install wine wine64')
  process.exit(2)
}
if (!process.env.WINDOWS_NODE && spawnSync('micromamba', ['--version']).error) {
  console.error(
    'The Windows tests need a Windows Node. Install micromamba to get one, or set WINDOWS_NODE to a node.exe.',
  )
  process.exit(2)
}

const scratch = mkdtempSync(join(tmpdir(), 'cc-hooks-wine-'))
const driveC = join(scratch, 'prefix/drive_c')
const env = {
  PATH: process.env.PATH,
  HOME: scratch,
  LC_ALL: 'C.UTF-8',
  WINEPREFIX: join(scratch, 'prefix'),
  WINEDEBUG: '-all',
  // No offer to download .NET or a browser, no menu entries, and no debugger that waits after a crash.
  WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe,winedbg.exe=',
}

// With a listener, a signal ends only the running child, and the prefix is still removed.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {})
try {
  // Node refuses to start on Windows 7, which older Wines claim to be.
  process.exitCode = wine('winecfg', '-v', 'win10') && runTests() ? 0 : 1
} finally {
  for (const flag of ['--kill', '--wait']) spawnSync('wineserver', [flag], { env })
  rmSync(scratch, { recursive: true, force: true })
}

function runTests() {
  const { files } = JSON.parse(readFileSync(join(CHECKOUT, 'package.json'), 'utf8'))
  for (const name of ['package.json', ...files]) {
    cpSync(join(CHECKOUT, name), join(driveC, 'Program Files/cc-hooks', name), { recursive: true })
  }
  // One bundle, since some tests import TypeScript and each process is slow to start.
  const suites = readdirSync(TESTS).filter((name) => name.endsWith('.windows.js'))
  buildSync({
    stdin: { contents: suites.map((name) => `import './${name}'`).join('\n'), resolveDir: TESTS },
    outfile: join(driveC, 'tests.cjs'),
    bundle: true,
    platform: 'node',
    sourcemap: 'inline',
  })
  const node = process.env.WINDOWS_NODE || installNode()
  return wine(node, '--enable-source-maps', '--test-reporter=spec', 'C:\\tests.cjs')
}

function installNode() {
  const folder = join(scratch, 'node')
  const source = ['--platform', 'win-64', '--override-channels', '--channel', 'conda-forge', NODE_PACKAGE]
  execFileSync('micromamba', ['create', '--yes', '--quiet', '--prefix', folder, ...source], { stdio: 'inherit' })
  return join(folder, 'node.exe')
}

/** Output goes through a file, because Windows Node cannot write to a Linux pipe. */
function wine(...args) {
  const log = join(scratch, 'output')
  const output = openSync(log, 'w')
  const stdio = ['ignore', output, output]
  const { status, error } = spawnSync('wine', args, { env, stdio, timeout: PATIENCE_MS, killSignal: 'SIGKILL' })
  closeSync(output)
  process.stdout.write(readFileSync(log))
  if (error) console.error(`wine ${args[0]}: ${error.message}`)
  return status === 0
}
