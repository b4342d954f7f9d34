export function isCi(env = process.env): boolean {
  return !/^(|0|false)$/i.test(env.CI ?? '')
}

/**
 * Set while `doctor` runs the hooks as a check. They then save no message and write no cache, and each creates a file of
 * its own name in this folder to show that it ran.
 */
export function doctorFolder(): string | undefined {
  return process.env.CC_HOOKS_TRIAL
}
