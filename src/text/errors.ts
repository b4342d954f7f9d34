export const EXIT = { ok: 0, failed: 1, strictWarning: 2, strictError: 3, cannotRun: 9, cancelled: 130 } as const

/** A failure that the user can fix. It is printed as it is, with no stack trace. */
export class UserError extends Error {
  override readonly name = 'UserError'
  readonly exitCode: number

  constructor(message: string, exitCode: number = EXIT.cannotRun) {
    super(message)
    this.exitCode = exitCode
  }
}

/** Goes by name, because the hook's chunk holds its own copy of the class. */
export function isUserError(error: unknown): error is UserError {
  return error instanceof Error && error.name === 'UserError'
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code
}
