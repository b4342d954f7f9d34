import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { prepareAuthoring } from '../authoring/authoring.ts'
import { acceptedSample, rejectedSample } from '../authoring/samples.ts'
import type { Config } from '../config/settings.ts'
import { runHook } from '../git/run-hook.ts'
import { backUp } from '../system/backup.ts'
import { readIfPresent } from '../system/files.ts'
import { EXIT } from '../text/errors.ts'
import { firstLine, quoted } from '../text/words.ts'
import { isProblem, printFindings, runInstall, type SetupFinding } from './findings.ts'
import { inspect, peersIn } from './inspect.ts'
import { managerOf } from './managers/all.ts'
import type { HookManager } from './managers/manager.ts'
import { inspectNode } from './node.ts'
import { type HookSetup, readHookSetup } from './setup.ts'

/** Reports what `install` reports, and then runs the hooks as Git would. It changes nothing. */
export async function doctor(cwd: string): Promise<number> {
  const setup = readHookSetup(cwd)
  const manager = managerOf(setup)
  const scratch = mkdtempSync(join(tmpdir(), 'cc-hooks-doctor-'))
  process.env.CC_HOOKS_TRIAL = scratch
  try {
    const { config, ofHooks, ofShell, ofConfig } = await inspect(setup, manager)
    const findings = [...ofHooks, inspectNode(setup.repository), ...ofShell, ...ofConfig]
    // A failed trial would only repeat a known problem.
    if (config && !findings.some(isProblem)) findings.push(...(await tryHooks({ setup, manager, scratch }, config)))
    printFindings(findings)
    return findings.some(isProblem) ? EXIT.failed : EXIT.ok
  } finally {
    rmSync(scratch, { recursive: true, force: true })
  }
}

/** What Git, sh or Node says when cc-hooks, or a program before it, does not start. */
const CANNOT_START = /'cc-hooks'|cc-hooks(?::| is missing)|cc-hooks[/\\]|not found|No such file/

interface Trial {
  setup: HookSetup
  manager: HookManager
  /** Holds the message. Each of our hooks writes its exit code here, to a file of the hook's name. */
  scratch: string
}

async function tryHooks(trial: Trial, config: Config): Promise<SetupFinding[]> {
  const { setup, manager } = trial
  const authoring = await prepareAuthoring(setup.repository, config)
  const [good, bad] = [await acceptedSample(authoring), await rejectedSample(authoring)]
  const restores = (manager.rewritesOnRun?.(setup) ?? []).map(backUp)
  const findings: SetupFinding[] = [
    await tryHook(trial, 'prepare-commit-msg', '', true),
    good
      ? await tryHook(trial, 'commit-msg', good, true)
      : ['warning', 'no plain message passes the rules, so none was tried.'],
    bad
      ? await tryHook(trial, 'commit-msg', bad, false)
      : ['warning', 'the rules reject nothing that doctor could think of.'],
  ]
  const failures = restores.flatMap((restore) => restore())
  return [
    ...findings,
    ...failures.map(({ path, reason }): SetupFinding => ['warning', `the hook manager changed ${path}: ${reason}`]),
  ]
}

async function tryHook(trial: Trial, hook: string, message: string, shouldPass: boolean): Promise<SetupFinding> {
  const { setup, manager, scratch } = trial
  const [file, codeFile] = [join(scratch, 'COMMIT_EDITMSG'), join(scratch, hook)]
  writeFileSync(file, `${message}\n`)
  rmSync(codeFile, { force: true })
  const env = { GIT_EDITOR: hook === 'commit-msg' ? ':' : '', CC_HOOKS_PROMPT: '0' }
  const { passed, output } = await runHook(setup.repository, setup.gitHooksDir, [hook, file], env)
  const ourCode = readIfPresent(codeFile)
  const plain = stripVTControlCharacters(output).trim()
  const said = plain && ` It said:\n${plain.replace(/^/gm, '    ')}`
  const subject = message ? quoted(firstLine(message)) : 'an empty message'

  // Another command may want a ticket, a terminal or a staged config, so its failure says nothing about a real commit.
  const [peer] = peersIn(setup, manager, hook)
  const isOthersFailure = ourCode === undefined ? peer || !CANNOT_START.test(plain) : ourCode === '0'
  if (!passed && isOthersFailure) {
    return ['warning', `${peer ?? 'another command'}, not cc-hooks, failed in ${hook} on ${subject}.${said}`]
  }
  if (ourCode === undefined) {
    const remedy = manager.mark && !/'cc-hooks'/.test(plain) ? 'Check the hook manager and its config.' : runInstall()
    return ['problem', `${hook} did not reach cc-hooks.${said}${said ? '\n' : ' '}${remedy}`]
  }
  if (passed === shouldPass) return ['ok', `${hook} ran, and ${passed ? 'took' : 'rejected'} ${subject}`]
  if (passed && ourCode === '0' && readIfPresent(file) !== `${message}\n`) {
    return ['ok', `${hook} ran, and took ${subject} once another command had changed it`]
  }
  const what = passed ? `let ${subject} through, which the rules reject` : `failed on ${subject}`
  return ['problem', `${hook} ${what}.${said}`]
}
