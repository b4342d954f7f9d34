import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll } from 'vitest'

// Code that is tested in this process must not see the developer's own configs either.
const home = mkdtempSync(join(tmpdir(), 'cc-hooks-home-'))
process.env.REAL_HOME ??= process.env.HOME
process.env.HOME = home
for (const name of Object.keys(process.env)) if (/^(GIT_(?!SSL)|CC_HOOKS|XDG_)/.test(name)) delete process.env[name]
afterAll(() => rmSync(home, { recursive: true, force: true }))
