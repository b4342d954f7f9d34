import { doctor } from '../../hooks/install/doctor.ts'
import { install } from '../../hooks/install/install.ts'
import { uninstall } from '../../hooks/install/uninstall.ts'
import type { Call } from '../command.ts'

export function runInstall(call: Call): number {
  return install(process.cwd(), {
    husky: call.has('husky'),
    keepEditor: call.choice('keep-editor'),
    dryRun: call.has('dry-run'),
  })
}

export function runUninstall(call: Call): number {
  return uninstall(process.cwd(), call.has('dry-run'))
}

export function runDoctor(): Promise<number> {
  return doctor(process.cwd())
}
