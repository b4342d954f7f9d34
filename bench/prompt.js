import { readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { spawn } from '@lydell/node-pty'
import { generatedHistory } from './generate-history.js'
import { compare, ENV, exec, NODE, PEERS, SCRATCH, scratchRepo } from './support.js'

/** The time from starting a program in a pty until its first list of types is there. */
function untilFirstScreen(program, args, cwd) {
  return () =>
    new Promise((resolve, reject) => {
      const start = performance.now()
      const pty = spawn(program, args, { cwd, env: ENV, cols: 100, rows: 30 })
      let output = ''
      let elapsed
      pty.onData((data) => {
        output += data
        if (elapsed || !/A new feature/.test(output)) return
        elapsed = performance.now() - start
        pty.kill('SIGTERM')
      })
      pty.onExit(() => (elapsed ? resolve(elapsed) : reject(new Error(`no prompt: ${output}`))))
    })
}

function staged(files, options) {
  const cwd = scratchRepo({ '.git/COMMIT_EDITMSG': '', ...files }, options)
  exec('git', ['add', '.'], { cwd })
  return cwd
}

/** As on the first commit after an install or an upgrade. */
function withoutKeptCode(cwd, measure) {
  const state = join(cwd, '.git/cc-hooks')
  return () => {
    for (const name of readdirSync(state)) if (name.endsWith('.v8')) rmSync(join(state, name))
    return measure()
  }
}

/** As after any commit from the prompt, whose message stays kept until the next prompt finds it in the history. */
function withCommittedDraft(cwd, measure) {
  exec('git', ['commit', '-q', '--allow-empty', '-m', 'fix: a'], { cwd })
  writeFileSync(join(cwd, '.git/COMMIT_EDITMSG'), '')
  return () => {
    writeFileSync(join(cwd, '.git/cc-hooks-draft.json'), '{"format":1,"state":"confirmed","message":"fix: a"}')
    return measure()
  }
}

export async function run() {
  const hook = (cwd) => untilFirstScreen(join(cwd, '.git/hooks/prepare-commit-msg'), ['.git/COMMIT_EDITMSG'], cwd)
  const long = generatedHistory(100_000)
  exec('touch', ['.git/COMMIT_EDITMSG'], { cwd: long })
  const many = Object.fromEntries(
    Array.from({ length: 10_000 }, (_, index) => [`src/d${index % 100}/f${index}.js`, '']),
  )
  const peer = staged(
    { 'package.json': '{ "config": { "commitizen": { "path": "cz-conventional-changelog" } } }' },
    { installs: false },
  )
  symlinkSync(PEERS, join(peer, 'node_modules'))
  const [fresh, used] = [staged({ a: '' }), staged({ a: '' })]
  const floor = join(
    staged({ 'say.cjs': "require('fs').writeSync(1, 'A new feature')" }, { installs: false }),
    'say.cjs',
  )
  await compare(
    {
      'a CommonJS script that prints one line': untilFirstScreen(NODE, [floor], SCRATCH),
      'our first screen': hook(staged({ a: '' })),
      'after a commit from the prompt': withCommittedDraft(used, hook(used)),
      'the first time': withoutKeptCode(fresh, hook(fresh)),
      'with 100,000 commits': hook(long),
      'with 10,000 staged files': hook(staged(many)),
      czg: untilFirstScreen(NODE, [join(PEERS, '.bin/czg')], peer),
      commitizen: untilFirstScreen(NODE, [join(PEERS, '.bin/cz')], peer),
    },
    21,
  )
}
