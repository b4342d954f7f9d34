import { pathToFileURL } from 'node:url'
import { describe, expect, it, onTestFinished } from 'vitest'
import { startLanguageServer } from '../support/language-client.js'
import { CLI, installedRepo, newRepo } from '../support/repo.js'

const codes = (diagnostics) => diagnostics.map(({ code }) => code)
const uriOf = (repo) => pathToFileURL(repo.path).href
const START = { position: { line: 0, character: 0 } }

async function session(repo, initializationOptions) {
  const server = await startLanguageServer(CLI, { cwd: repo.env.HOME, env: repo.env, initializationOptions })
  onTestFinished(async () => expect(await server.stop()).toBe(0))
  return { server, box: server.openBox(uriOf(repo)) }
}

/** As VS Code's Commit button does it. */
const commitFromBox = (repo, input) =>
  repo.run('git', ['commit', '--quiet', '--allow-empty-message', '--file', '-', '--allow-empty'], { input })

describe("VS Code's commit box", () => {
  it('takes the config of the repository that its URI names, however that is written', async () => {
    const repo = newRepo({ config: { types: ['job'] }, name: 'a b+c&d%20é#.md' })
    const { server, box } = await session(repo)
    const boxes = [
      box,
      server.openDocument(`vscode:scm/git/scm1/input?rootUri=${encodeURIComponent(uriOf(repo))}`, 'scminput'),
      server.openBox(uriOf(newRepo({ config: { types: ['fix'] } }))),
    ]
    const found = []
    for (const each of boxes) found.push(codes(await each.write('fix: a')))
    expect(found).toEqual([['type-enum'], ['type-enum'], []])
  })

  it("gives the hook's verdict under each of Git's comment rules", async () => {
    const repo = installedRepo()
    const { box } = await session(repo)
    const scissors = 'fix: a\n# ------------------------ >8 ------------------------\nmore'
    const verdicts = []
    for (const setting of [[], ['commit.verbose', 'true'], ['commit.cleanup', 'strip']]) {
      if (setting.length > 0) repo.git('config', ...setting)
      for (const text of ['# note\nfix: a', scissors, 'Signed-off-by: Dev <dev@example.com>']) {
        const passes = (await box.write(text)).every(({ severity }) => severity !== 1)
        expect([setting, text, passes]).toEqual([setting, text, commitFromBox(repo, text).status === 0])
        verdicts.push(passes)
      }
    }
    expect(verdicts).toEqual([false, false, false, false, true, false, true, true, false])
  })

  it('allows for what the hook changes before it judges', async () => {
    const rules = { 'references-empty': [2, 'never'], 'footer-max-line-length': [2, 'always', 12] }
    const repo = installedRepo({ branch: 'fix/PROJ-7', config: { fix: true, ticket: { append: true }, rules } })
    const { box } = await session(repo)
    const verdicts = async (text) => [
      (await box.write(text)).filter(({ severity }) => severity === 1).map(({ code }) => code),
      commitFromBox(repo, text).status,
    ]
    expect(await verdicts('Fix: a.')).toEqual([[], 0])
    expect(await verdicts('nope: a.')).toEqual([['type-enum'], 1])
    repo.git('checkout', '-q', '-b', 'fix/PROJ-7777')
    expect(await verdicts('fix: a')).toEqual([['footer-max-line-length'], 1])
  })

  it('is quiet until the repository has a config or our hooks', async () => {
    const repo = newRepo({ files: { 'package.json': { name: 'app' } } })
    repo.home.write('.config/cc-hooks/config.json', { types: ['job'] })
    const { server, box } = await session(repo, { isOnlyWhereUsed: true })
    expect([await box.write('junk'), await box.ask('completion', START), box.isServed()]).toEqual([[], null, false])
    expect(await server.open(repo.file('.git/COMMIT_EDITMSG')).write('junk')).toEqual([])
    repo.home.write('.config/cc-hooks/config.json', '{ broken')
    expect([await box.write('junk!'), server.messages]).toEqual([[], []])
    repo.home.write('.config/cc-hooks/config.json', {})
    repo.script('.git/hooks/commit-msg', 'exec cc-hooks hook commit-msg "$@"')
    await server.diagnostics((found, { uri }) => uri === box.uri && found.length > 0)
    expect(box.isServed()).toBe(true)
  })

  it('shows a broken config once something is typed', async () => {
    const { server, box } = await session(newRepo({ config: { typs: [] } }))
    expect([await box.write(''), box.isServed(), server.messages]).toEqual([[], true, []])
    await box.write('f')
    expect(server.messages).toEqual([expect.stringContaining('Did you mean "types"')])
  })

  it('follows the branch and the staged files while it stays open', async () => {
    const scopes = { api: { paths: ['api/**'] }, web: { paths: ['web/**'] } }
    const repo = newRepo({ config: { scopes, rules: { 'scope-paths': [2, 'always'] } } }).stage('web/a.js')
    const { server, box } = await session(repo)
    expect(codes(await box.write('fix(api): a'))).toEqual(['scope-paths'])
    repo.stage('api/a.js')
    await server.diagnostics((found) => found.length === 0)
    repo.git('checkout', '-q', '-b', 'fix/PROJ-7')
    expect((await box.starters()).suggested).toMatch(/^fix.*: \n\nRefs: PROJ-7$/)
  })

  it('is offered a kept message until that is committed', async () => {
    const repo = installedRepo()
    const { box } = await session(repo)
    await box.write('')
    commitFromBox(repo, 'Added the thing\n\nWith care.')
    const before = repo.read('.git/cc-hooks-draft.json')
    expect((await box.starters()).kept).toBe('Added the thing\n\nWith care.')
    expect(repo.read('.git/cc-hooks-draft.json')).toBe(before)
    commitFromBox(repo, 'feat: add the thing\n\nWith care.')
    expect((await box.starters()).kept).toBeUndefined()
  })

  it("runs none of an untrusted repository's code, even after install", async () => {
    const code = "require('fs').writeFileSync(process.env.HOME + '/ran', ''); module.exports = {}"
    const config = { scopes: { api: { paths: ['api/**'] } }, rules: { 'scope-paths': [2, 'always'] } }
    const repo = installedRepo({ config }).stage().write('commitlint.config.cjs', code)
    repo.git('config', 'core.fsmonitor', repo.home.script('monitor', 'touch "$HOME/monitored"; exit 1'))
    const whatRan = async (isUntrusted) => {
      const { server, box } = await session(repo, { isUntrusted })
      await box.write('fix: a')
      await box.starters()
      return [repo.home.has('ran'), repo.home.has('monitored'), server.messages]
    }
    expect(await whatRan(true)).toEqual([false, false, [expect.stringContaining('trusted')]])
    expect(await whatRan(false)).toEqual([true, true, []])
  })
})
