// What the server and the VS Code extension agree on. They are released apart, so any change here must suit old copies.
import { fileURLToPath } from 'node:url'

/** The language of the box in VS Code's Source Control view. Its URI scheme has changed between versions. */
export const BOX_LANGUAGE = 'scminput'

/** The `experimental` capability by which a server says that it supports the commit box. */
export const BOX_CAPABILITY = 'ccHooksCommitBox'

export interface InitializationOptions {
  /** Runs none of a repository's code, even where `install` has been run. */
  isUntrusted?: boolean
  /** Serves a file only if its repository has our hooks or a config. A box is always treated so. */
  isOnlyWhereUsed?: boolean
}

/** A notification that tells whether a box is served. */
export const BOX_STATUS = 'cc-hooks/boxStatus'
export interface BoxStatus {
  uri: string
  isServed: boolean
}

/** A request with a `textDocument`, for the messages that it could start from. */
export const STARTERS = 'cc-hooks/starters'
export interface Starters {
  suggested: string
  kept?: string
}

/** The folder of a box's repository, which its URI has as `rootUri`. */
export function folderOfBox(boxUri: string): string | undefined {
  try {
    const query = new URL(boxUri).search.slice(1)
    // VS Code escapes the whole query once more when it writes the URI out.
    return pathOf(new URLSearchParams(query.includes('=') ? query : decodeURIComponent(query)).get('rootUri'))
  } catch {
    return undefined
  }
}

/** Nothing for an unsaved buffer or a file on another machine. */
export function pathOf(uri: string | null | undefined): string | undefined {
  try {
    return fileURLToPath(uri ?? '')
  } catch {
    return undefined
  }
}
