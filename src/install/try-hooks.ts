import { existsSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { prepareAuthoring } from '../authoring/authoring.ts'
import { acceptedSample, rejectedSample } from '../authoring/samples.ts'
import type { Config } from '../config/settings.ts'
import { runHook } from '../git/run-hook.ts'
import { firstLine, quoted } from '../text/words.ts'
import { REINSTALL, type SetupFinding } from './findings.ts'
import type { HookSetup } from './setup.ts'

/** Runs the installed hooks on files in `scratch`, where our own also leave a mark to show that they were reached. */
export async function tryHooks(
  { repository, gitHooksDir }: HookSetup,
  config: Config,
  scratch: string,
): Promise<SetupFinding[]> {
  const authoring = await prepareAuthoring(repository, config)
  const [good, bad] = [await acceptedSample(authoring), await rejectedSample(authoring)]

  async function trial(hook: string, message: string, shouldPass: boolean): Promise<SetupFinding> {
    const [file, mark] = [join(scratch, 'COMMIT_EDITMSG'), join(scratch, hook)]
    writeFileSync(file, `${message}\n`)
    rmSync(mark, { force: true })
    const env = { GIT_EDITOR: hook === 'commit-msg' ? ':' : '', CC_HOOKS_PROMPT: '0' }
    const { passed, output } = await runHook(repository, gitHooksDir, [hook, file], env)
    const said = output.trim() ? ` It said:\n${output.trim().replace(/^/gm, '    ')}` : ''
    const subject = message ? quoted(firstLine(message)) : 'an empty message'
    if (!existsSync(mark)) return ['problem', `${hook} did not reach cc-hooks. ${REINSTALL}${said && `.${said}`}`]
    if (passed === shouldPass) return ['ok', `${hook} ran, and ${passed ? 'took' : 'rejected'} ${subject}`]
    return [
      'problem',
      passed
        ? `${hook} let ${subject} through, which the rules reject.${said}`
        : `${hook} failed on ${subject}.${said}`,
    ]
  }

  return [
    await trial('prepare-commit-msg', '', true),
    good ? await trial('commit-msg', good, true) : ['warning', 'no plain message passes the rules, so none was tried.'],
    bad ? await trial('commit-msg', bad, false) : ['warning', 'the rules reject nothing that doctor could think of.'],
  ]
}
