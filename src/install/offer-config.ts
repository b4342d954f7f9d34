import { resolve } from 'node:path'
import { loadConfig } from '../config/load.ts'
import { whyLearn } from '../configure/learn/advice.ts'
import { learnConfig } from '../configure/learn/learn.ts'
import { findProject } from '../configure/learn/project.ts'
import { askToChoose } from '../prompt/ask-to-choose.ts'
import { openTerminal } from '../prompt/terminal/terminal.ts'
import type { Change } from '../system/changes.ts'
import { say } from '../system/output.ts'
import { ownCommand } from '../system/package.ts'
import { whyNoTerminal } from '../system/person.ts'
import { isUserError } from '../text/errors.ts'
import { displayPath, fileChange } from './file-change.ts'
import type { HookSetup } from './setup.ts'

const projectOf = ({ repository, project }: HookSetup) => findProject(repository, resolve(repository.root, project))

/** `install --learn`: shows the learned config, and returns the step that writes it. */
export async function learnedConfigChanges(setup: HookSetup): Promise<Change[]> {
  const project = await projectOf(setup)
  const existing = process.env.CC_HOOKS_CONFIG ?? project.ownConfig
  if (existing) {
    say(`${displayPath(existing)} exists already, and is left as it is. To compare, run: ${ownCommand('config learn')}`)
    return []
  }
  const { text, isEmpty } = await learnConfig(project)
  say(text)
  return isEmpty ? [] : fileChange(project.target, text, `write ${displayPath(project.target)}`)
}

/** At a terminal, offers the learned config to a project that has none and that the default rules do not suit. */
export async function offeredConfigChanges(setup: HookSetup): Promise<Change[]> {
  const reason = whyNoTerminal() || process.env.CC_HOOKS_CONFIG ? undefined : await reasonToOffer(setup)
  const terminal = reason && openTerminal()
  if (!terminal) return []
  say(`${reason} The learned config:\n`)
  const changes = await learnedConfigChanges(setup)
  if (changes.length === 0) return []
  const answer = await askToChoose(terminal, { label: 'Save it as .cc-hooksrc.yaml?' }, [
    { value: 'yes', description: 'Save it, and install' },
    { value: 'no', description: 'Install with the default rules' },
  ])
  return answer === 'yes' ? changes : []
}

async function reasonToOffer(setup: HookSetup): Promise<string | undefined> {
  try {
    const project = await projectOf(setup)
    if (project.ownConfig || project.otherConfig) return undefined
    return await whyLearn(project, await loadConfig({ cwd: project.folders[0], isUntrusted: true }))
  } catch (error) {
    // install reports a broken config among its findings.
    if (isUserError(error)) return undefined
    throw error
  }
}
