import { existsSync, readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { Script } from 'node:vm'
import { repositoryAt, stateDir } from '../git/repository.ts'
import { dropCompiledCode, readCompiledCode, writeCompiledCode } from '../system/compiled-code.ts'
import { EXIT } from '../text/errors.ts'
import { oncePerKey } from '../text/once.ts'

/** Starts a hook's bundle. Compiling it is half of what a hook costs beyond Node, so V8's code is kept between runs. */
export function runHookBundle(hook: string | undefined, messageFile = '.'): void {
  const bundle = hook === 'prepare-commit-msg' ? 'hook-with-prompt' : 'hook'
  const filename = join(import.meta.dirname, `${bundle}.cjs`)
  const state = stateDir(repositoryAt('.', dirname(resolve(messageFile))))
  // The build's hash and Node's version are in the name, so the code is never stale.
  const compiled = join(state, `${bundle}.${process.env.CC_HOOKS_BUILD_HASH}.${process.version}.${process.arch}.v8`)

  const cachedData = readCompiledCode(compiled)
  // The build writes ASCII, which is read fastest as Latin-1.
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData })

  if ((!cachedData || script.cachedDataRejected) && existsSync(state)) {
    // V8 compiles a function on its first call, so the cache is written at exit. A failed run may have called few
    // functions and writes none; a cancelled one has drawn the prompt.
    process.once('exit', (code) => {
      if (code !== EXIT.ok && code !== EXIT.cancelled) return
      try {
        dropCompiledCode(state, `${bundle}.`)
        writeCompiledCode(compiled, script.createCachedData())
      } catch {
        // The cache is optional: without it the next run compiles the bundle again.
      }
    })
  }

  // The bundle asks for the same few built-in modules once for each of its source files.
  script.runInThisContext()(oncePerKey(require), import.meta.dirname)
}
