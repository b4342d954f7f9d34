import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { Script } from 'node:vm'
import { repositoryAt, stateDir } from '../git/repository.ts'
import { writeAtomically } from '../system/files.ts'

// Starts a hook's bundle. Compiling it is half of what a hook costs beyond Node, so V8's code is kept between runs.

const [name, file = '.'] = process.argv.slice(3)
const bundle = name === 'prepare-commit-msg' ? 'hook-with-prompt' : 'hook'
const filename = join(import.meta.dirname, `${bundle}.cjs`)
const state = stateDir(repositoryAt('.', dirname(resolve(file))))
// The build's hash and Node's version are in the name, so kept code is never stale.
const keptName = `${bundle}.${process.env.CC_HOOKS_BUILD_HASH}.${process.version}.${process.arch}.v8`
const kept = join(state, keptName)

const cachedData = existsSync(kept) ? readFileSync(kept) : undefined
const script = new Script(`(function (require, __dirname) {${readFileSync(filename, 'latin1')}\n})`, {
  filename,
  cachedData,
})

if ((!cachedData || script.cachedDataRejected) && existsSync(state)) {
  // At the end, the code includes the functions that were compiled as they were first called.
  process.once('exit', (code) => {
    if (code !== 0) return
    try {
      for (const old of readdirSync(state)) if (old.startsWith(`${bundle}.`)) rmSync(join(state, old))
      writeAtomically(kept, script.createCachedData())
    } catch {
      // The next run is merely no faster than this one.
    }
  })
}

script.runInThisContext()(require, import.meta.dirname)
