import { basename } from 'node:path'
import type { MessageSettings } from './message-settings.ts'

// git-gui calls the hooks itself, with files of its own, and then commits without Git's cleanup.

export function isGitGuiFile(path: string): boolean {
  return /^(?:PREPARE_COMMIT_MSG|GITGUI_EDITMSG)$/.test(basename(path))
}

/** git-gui's cleanup, as Git's settings. Before Git 2.48 it stored comment lines. */
export async function asGitGuiCleans(settings: MessageSettings): Promise<MessageSettings> {
  const { isGitAtLeast } = await import('./version.ts')
  return { ...settings, verbose: false, mode: isGitAtLeast(2, 48) ? 'strip' : 'whitespace' }
}
