import { bump } from '../../release/bump.ts'
import { changelog } from '../../release/changelog.ts'
import type { Call } from '../command.ts'

function shared(call: Call) {
  return {
    path: call.text('path'),
    tagPrefix: call.text('tag-prefix'),
    json: call.has('json'),
    write: call.has('write'),
    dryRun: call.has('dry-run'),
  }
}

export function runBump(call: Call): Promise<number> {
  return bump(process.cwd(), {
    ...shared(call),
    pre: call.text('pre'),
    forced: call.text('as'),
    message: call.text('message'),
    explain: call.has('explain'),
    tag: call.has('tag'),
  })
}

export function runChangelog(call: Call): Promise<number> {
  return changelog(process.cwd(), { ...shared(call), range: call.args[0], all: call.has('all') })
}
