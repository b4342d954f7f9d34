import { dirname } from 'node:path'

/** The build puts its chunks two folders deep, as this file is. */
export const PACKAGE_ROOT = dirname(dirname(import.meta.dirname))

/** Set by the build. Unbuilt source has no version. */
export const VERSION = process.env.CC_HOOKS_BUILD_VERSION ?? 'source'
