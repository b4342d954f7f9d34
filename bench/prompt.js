import { readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { aboutToCommit, FIRST_SCREEN, forgetLearned, GUESS, hangUp, inTerminal, promptHook } from './pending-commit.js'
import { compare, exec, NODE, PEERS, SCRATCH, scratchRepo } from './support.js'

/** The time from starting a program in a pty until its output matches. */
function untilShown(program, args, at, wanted = FIRST_SCREEN) {
  return () =>
    new Promise((resolve, reject) => {
      const start = performance.now()
      const pty = inTerminal(program, args, at)
      let output = ''
      let elapsed
      pty.onData((data) => {
        output += data
        if (elapsed || !wanted.test(output)) return
        elapsed = performance.now() - start
        hangUp(pty)
      })
      // The pause lets the children of the shell end too.
      pty.onExit(() => (elapsed ? setTimeout(resolve, 60, elapsed) : reject(new Error(`no prompt: ${output}`))))
    })
}

function staged(files, options) {
  const cwd = scratchRepo({ '.git/COMMIT_EDITMSG': '', ...files }, options)
  exec('git', ['add', '.'], { cwd })
  return cwd
}

/** As on the first commit after an install or an upgrade. */
function withoutCodeCache(cwd, measure) {
  const state = join(cwd, '.git/cc-hooks')
  return () => {
    for (const name of readdirSync(state)) if (name.endsWith('.v8')) rmSync(join(state, name))
    return measure()
  }
}

/** Answers each question once it shows. Such a run leaves a larger code cache than a cancelled one. */
function commitAtPrompt(at) {
  const steps = [
    ['◆ Type', 'fix: a\r'],
    ['Preview', '\r'],
  ]
  const pty = inTerminal('git', ['commit', '-q'], at)
  let output = ''
  pty.onData((data) => {
    output += stripVTControlCharacters(data)
    if (steps[0] && output.includes(steps[0][0])) pty.write(steps.shift()[1])
  })
  return new Promise((resolve, reject) =>
    pty.onExit(({ exitCode }) => (exitCode ? reject(new Error(output)) : resolve())),
  )
}

/** As after any commit from the prompt: there is one more to learn, and its message stays saved until it is found in the reflog. */
async function afterACommit(at) {
  const learned = join(at.cwd, '.git/cc-hooks/learned.json')
  const before = readFileSync(learned)
  await commitAtPrompt(at)
  exec('git', ['read-tree', 'HEAD~1'], at)
  writeFileSync(join(at.cwd, '.git/COMMIT_EDITMSG'), '')
  const measure = untilShown(...promptHook(at), GUESS)
  return () => {
    writeFileSync(learned, before)
    writeFileSync(join(at.cwd, '.git/cc-hooks-draft.json'), '{"format":1,"state":"confirmed","message":"fix: a"}')
    return measure()
  }
}

function withNothingLearned(at) {
  const measure = untilShown(...promptHook(at), GUESS)
  return () => {
    forgetLearned(at)
    return measure()
  }
}

/** The history to learn from is that of the given repository, or else a generated one. */
export async function run(repository) {
  const hook = (cwd, wanted) => untilShown(...promptHook({ cwd }), wanted)
  const many = Object.fromEntries(
    Array.from({ length: 10_000 }, (_, index) => [`src/d${index % 100}/f${index}.js`, '']),
  )
  const peer = staged(
    { 'package.json': '{ "config": { "commitizen": { "path": "cz-conventional-changelog" } } }' },
    { installs: false },
  )
  symlinkSync(PEERS, join(peer, 'node_modules'))
  const learned = aboutToCommit(repository)
  const crowded = staged(many)
  const fresh = staged({ a: '' })
  const floor = join(
    staged({ 'say.cjs': "require('fs').writeSync(1, 'A new feature')" }, { installs: false }),
    'say.cjs',
  )
  await compare(
    {
      'a CommonJS script that prints one line': untilShown(NODE, [floor], { cwd: SCRATCH }),
      'first screen': untilShown(...promptHook(learned)),
      'first screen, with no code cache': withoutCodeCache(fresh, hook(fresh)),
      'first screen, with 10,000 staged files': hook(crowded),
      'guess in place': untilShown(...promptHook(learned), GUESS),
      'guess in place, after a commit from the prompt': await afterACommit(aboutToCommit(repository)),
      'guess in place, with nothing learned yet': withNothingLearned(aboutToCommit(repository)),
      'guess in place, with no history': hook(staged({ a: '' }), GUESS),
      'guess in place, with 10,000 staged files': hook(crowded, GUESS),
      czg: untilShown(NODE, [join(PEERS, '.bin/czg')], { cwd: peer }),
      commitizen: untilShown(NODE, [join(PEERS, '.bin/cz')], { cwd: peer }),
    },
    41,
  )
}
