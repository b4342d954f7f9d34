import { dirname } from 'node:path'
import { runInThisContext } from 'node:vm'

// Most configs in code import nothing but a helper that gives them types. Once transpiled, they need no module loader,
// which would cost more than all else that a hook does.

const asGiven = (config: unknown) => config

/** The exports that are the same in every version of their package, so that it need not be loaded. */
export const HELPERS: Record<string, object> = {
  'cc-hooks': { defineConfig: asGiven },
  'cz-git': { defineConfig: asGiven, definePrompt: asGiven },
  czg: { defineConfig: asGiven, definePrompt: asGiven },
  '@commitlint/types': {
    RuleConfigSeverity: { Disabled: 0, Warning: 1, Error: 2 },
    RuleConfigQuality: { User: 0, Qualified: 1 },
  },
}

const IMPORT = /\bvar (\w+) = await jitiImport\("([^"]+)"\);/g
const REQUIRE = /\b(?:const|let|var) \{([\w\s,]+)\} = require\(["']([^"']+)["']\)/g
// jiti writes __JITI_ERROR__ in place of code that does not parse.
const NEEDS_LOADER =
  /\b(?:require|import)\s*[(.]|[=(,:]\s*require\b|\bmodule\.(?!exports\b)\w|\bjiti[A-Z]|__JITI_ERROR__/

export function importsHelper(source: string): boolean {
  return Object.keys(HELPERS).some((name) => new RegExp(`(?:from\\s*|require\\()["']${name}["']`).test(source))
}

/** Whether jiti's output takes nothing from other modules but those helpers. */
export function isSelfContained(code: string): boolean {
  const areHelpers = (from: string, names: string[]) =>
    Object.hasOwn(HELPERS, from) && names.every((name) => Object.hasOwn(HELPERS[from] ?? {}, name))
  const rest = code
    .replace(REQUIRE, (whole, names, from) => (areHelpers(from, names.match(/\w+/g) ?? []) ? '' : whole))
    .replace(IMPORT, (whole, variable, from) => {
      const uses = [...code.replace(whole, '').matchAll(new RegExp(`\\b${variable}\\b(?:\\.(\\w+))?`, 'g'))]
      return areHelpers(
        from,
        uses.map(([, name]) => name ?? ''),
      )
        ? ''
        : whole
    })
  return !NEEDS_LOADER.test(withoutComments(rest))
}

/** Strips whole-line comments and JSDoc types. A comment that is missed only sends the config through the loader. */
function withoutComments(code: string): string {
  return code.replace(/^[ \t]*\/\/.*$|\/\*\* *@(?:type|satisfies) \{[^\n*]*\} *\*\//gm, '')
}

export async function runSelfContained(code: string, path: string): Promise<unknown> {
  const module = { exports: {} }
  const helper = (name: string) => HELPERS[name]
  const wrapped = `(async function (exports, require, module, __filename, __dirname, jitiImport) { ${code}\n})`
  await runInThisContext(wrapped, { filename: path })(module.exports, helper, module, path, dirname(path), helper)
  return module.exports
}
