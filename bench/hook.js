import { symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { generatedHistory } from './generate-history.js'
import { aboutToCommit, forgetLearned, inTerminal } from './pending-commit.js'
import { compare, exec, FLOOR, NODE, PEERS, peakMemory, row, scratchRepo, writeFiles } from './support.js'

const MESSAGE = 'feat(api): add paging\n\nLong lists timed out.\n\nRefs: #12\n'
const RULE = '"header-max-length": [2, "always", 72]'
const CONVENTIONAL = { '.commitlintrc.json': '{ "extends": ["@commitlint/config-conventional"] }' }
const DEFINED = { 'cc-hooks.config.mjs': "import { defineConfig } from 'cc-hooks'\nexport default defineConfig({})" }
const SCISSORS = '# ------------------------ >8 ------------------------\n'
const PEER_HOOK = 'npx --no -- commitlint --edit .git/COMMIT_EDITMSG'
const NO_NETWORK = { npm_config_offline: 'true', npm_config_update_notifier: 'false' }
const HOOK = ['.git/hooks/commit-msg', ['.git/COMMIT_EDITMSG']]

function options(files) {
  const cwd = scratchRepo()
  exec('git', ['commit', '-q', '--allow-empty', '-m', 'feat: start'], { cwd })
  writeFiles(cwd, { '.git/COMMIT_EDITMSG': MESSAGE, ...files })
  return { cwd, env: { GIT_EDITOR: ':' } }
}

function hook(files) {
  const own = options(files)
  return () => exec(...HOOK, own)
}

/** The message of the last commit is still kept, as it came from an editor too. */
function afterAnEditor(text) {
  const { cwd } = options({ '.git/COMMIT_EDITMSG': text })
  return () => {
    writeFileSync(join(cwd, '.git/cc-hooks-draft.json'), '{"format":1,"state":"confirmed","message":"feat: start"}')
    const start = performance.now()
    exec(...HOOK, { cwd })
    return performance.now() - start
  }
}

/** Off a terminal, as under a client. Each round has another message, as the last one is kept. */
function rejected(files) {
  const own = options(files)
  let round = 0
  return () => {
    writeFileSync(join(own.cwd, '.git/COMMIT_EDITMSG'), `Feat: add the thing ${round++}\n`)
    const start = performance.now()
    exec(...HOOK, { ...own, expect: 1 })
    return performance.now() - start
  }
}

/** A header with no type, for which the hook guesses one. Git tells its hooks the author. */
function sentenceRejected(at, { isLearned = true } = {}) {
  const env = { ...at.env, GIT_EDITOR: ':', GIT_AUTHOR_EMAIL: 'dev@example.com' }
  let round = 0
  return () => {
    writeFileSync(join(at.cwd, '.git/COMMIT_EDITMSG'), `handle empty paths ${round++}\n`)
    if (!isLearned) forgetLearned(at)
    const start = performance.now()
    exec(...HOOK, { ...at, env, expect: 1 })
    return performance.now() - start
  }
}

/** A clone with its history learned, and with the hook's code cached by an accepted message. */
function learnedClone() {
  const at = aboutToCommit(generatedHistory(3000))
  writeFiles(at.cwd, { '.git/COMMIT_EDITMSG': MESSAGE })
  exec(...HOOK, { ...at, env: { ...at.env, GIT_EDITOR: ':' } })
  return at
}

/** The time until a program that runs in a pty has ended. */
function atTerminal(program, args, at, expected) {
  const start = performance.now()
  return new Promise((resolve, reject) => {
    inTerminal(program, args, at).onExit(({ exitCode }) =>
      exitCode === expected ? resolve(performance.now() - start) : reject(new Error(`exited with ${exitCode}`)),
    )
  })
}

async function compareAtTerminal() {
  const own = options()
  let round = 0
  const rejecting = () => {
    writeFileSync(join(own.cwd, '.git/COMMIT_EDITMSG'), `Feat: add the thing ${round++}\n`)
    return atTerminal(join(own.cwd, HOOK[0]), HOOK[1], own, 1)
  }
  await compare(
    {
      'an empty CommonJS script, in a terminal': () => atTerminal(NODE, [FLOOR], own, 0),
      'a rejected message there': rejecting,
    },
    61,
  )
}

/** The installed commit-msg hook, shim included. */
export async function run() {
  const peer = options({ ...CONVENTIONAL, 'package.json': '{}' })
  symlinkSync(PEERS, join(peer.cwd, 'node_modules'))
  const withPackage = options({ ...DEFINED, 'node_modules/.keep': '' })
  symlinkSync(join(PEERS, '../..'), join(withPackage.cwd, 'node_modules/cc-hooks'))
  const yaml = { '.cc-hooksrc.yaml': `rules:\n  ${RULE}` }
  const times = await compare(
    {
      'an empty CommonJS script': () => exec(NODE, [FLOOR]),
      'no config': hook(),
      JSON: hook({ '.cc-hooksrc.json': `{ "rules": { ${RULE} } }` }),
      YAML: hook(yaml),
      TOML: hook({ '.cc-hooksrc.toml': `[rules]\n${RULE.replace(':', ' =')}` }),
      "commitlint's JSON config": hook(CONVENTIONAL),
      CommonJS: hook({ 'cc-hooks.config.cjs': `module.exports = { rules: { ${RULE} } }` }),
      'an ES module': hook({ 'cc-hooks.config.mjs': `export default { rules: { ${RULE} } }` }),
      'the same, importing defineConfig': () => exec(...HOOK, withPackage),
      'the same, with no cc-hooks in node_modules': hook(DEFINED),
      TypeScript: hook({ 'cc-hooks.config.ts': `export default { rules: { ${RULE} } } as const` }),
      'a rejected message': rejected(),
      "the same, under commitlint's config": rejected(CONVENTIONAL),
      'a plain sentence rejected': sentenceRejected(learnedClone()),
      'the same, before the history is learned': sentenceRejected(learnedClone(), { isLearned: false }),
      'no config, after an editor': afterAnEditor(`${MESSAGE}\n# On branch main\n`),
      'the same, above a diff of 100 MB': afterAnEditor(MESSAGE + SCISSORS + '+a line\n'.repeat(12_500_000)),
      'commitlint --edit': () => exec(NODE, [join(PEERS, '.bin/commitlint'), '--edit'], peer),
      'the same through npx, as in its own hook': () => exec('sh', ['-c', PEER_HOOK], { ...peer, env: NO_NETWORK }),
    },
    61,
  )
  for (const name of Object.keys(times).slice(-2)) {
    row(`${name} ÷ ours`, `${(times[name] / times["commitlint's JSON config"]).toFixed(1)}×`)
  }
  await compareAtTerminal()
  const warm = options(yaml)
  exec(...HOOK, warm)
  row('peak memory, YAML', peakMemory(...HOOK, warm))
  const [{ unpackedSize }] = JSON.parse(
    exec('npm', ['pack', '--dry-run', '--json', '--ignore-scripts'], { cwd: join(PEERS, '../..') }),
  )
  row('the installed package', `${(unpackedSize / 1e6).toFixed(2)} MB`)
}
