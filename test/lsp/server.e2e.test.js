import { pathToFileURL } from 'node:url'
import { describe, expect, it, onTestFinished } from 'vitest'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { startLanguageServer } from '../support/language-client.js'
import { CHECKOUT, CLI, emptyFolder, installedRepo, newRepo } from '../support/repo.js'

const CONFIG = {
  scopes: { api: { description: 'The *HTTP* API' } },
  footers: { Team: { description: 'Who owns it', values: ['core'] } },
}
const codes = (diagnostics) => diagnostics.map(({ code }) => code)
const applied = (text, edits) => TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits)
const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } })

async function session(repo = newRepo({ config: CONFIG }), name = '.git/COMMIT_EDITMSG') {
  const server = await startLanguageServer(CLI, { cwd: repo.env.HOME, env: repo.env })
  onTestFinished(async () => expect(await server.stop()).toBe(0))
  return { server, document: server.open(repo.file(name)) }
}

/** The items at the `|` in a text. */
async function completionsAt(document, marked, context) {
  const text = marked.replace('|', '')
  await document.write(text)
  return document.ask('completion', {
    context,
    position: TextDocument.create('', '', 0, text).positionAt(marked.indexOf('|')),
  })
}

describe('completion', () => {
  it('follows the context, and supplies the brackets and the colon', async () => {
    const { document } = await session(newRepo({ config: CONFIG }).history('fix: stop the crash'))
    for (const [marked, label, result] of [
      ['|\n# comment', 'fix', 'fix: \n# comment'],
      ['# hint\nfe|', 'feat', '# hint\nfeat: '],
      ['f|x(api): a', 'fix', 'fix(api): a'],
      ['fix|', 'fix(api)', 'fix(api): '],
      ['fix|: a', 'fix(api)', 'fix(api): a'],
      ['fix(|', 'api', 'fix(api): '],
      ['fix(a|)!', 'api', 'fix(api)!: '],
      ['fix(web,|): a', 'api', 'fix(web,api): a'],
      ['fix(git-client,a|', 'api', 'fix(git-client,api): '],
      ['fix(web, |', 'api', 'fix(web, api): '],
      ['fix(web,d|b,ui', 'api', 'fix(web,api,ui'],
      ['fix(w|eb,db): a', 'api', 'fix(api,db): a'],
      ['fix(ap|p/(auth)): a', 'api', 'fix(api): a'],
      ['fix(app/(a|', 'api', 'fix(api): '],
      ['fix: |', 'stop the crash', 'fix: stop the crash'],
      ['fix: st|', 'stop the crash', 'fix: stop the crash'],
      ['|add it', 'feat', 'feat: add it'],
      ['fix: a\n\nTeam: web, |', 'core', 'fix: a\n\nTeam: web, core'],
      ['fix: a\n\nTe|', 'Team', 'fix: a\n\nTeam: '],
      ['fix: a\n\nTeam:|', 'core', 'fix: a\n\nTeam: core'],
    ]) {
      const item = (await completionsAt(document, marked)).find((candidate) => candidate.label === label)
      expect([marked, item && applied(marked.replace('|', ''), [item.textEdit])]).toEqual([marked, result])
    }
    for (const marked of ['fix: a\n|', 'fix: a\n\nsome pro|se', 'fix: a\n\n# a |comment']) {
      expect(await completionsAt(document, marked)).toEqual([])
    }
  })

  it('leaves out the scopes that are listed, and does not pop up in prose', async () => {
    const { document } = await session(
      newRepo({ config: { ...CONFIG, scopes: ['api', 'db', 'web'] } }).history('fix: a, b'),
    )
    const labels = async (marked, context) => (await completionsAt(document, marked, context)).map(({ label }) => label)
    const typed = { triggerKind: 2 }
    expect(await labels('fix(api,|,web): a', typed)).toEqual(['db'])
    expect(await labels('fix: a\n\nTeam:|', typed)).toEqual(['core'])
    expect([await labels('fix: a,|'), await labels('fix: a,|', typed)]).toEqual([['a, b'], []])
  })

  it("selects the prompt's guess, and offers the bodies of a config's provider", async () => {
    const repo = installedRepo({ branch: 'docs/x' })
    const bodies = "({ slot, subject }) => (slot === 'body' ? ['Why ' + subject + '?\\nBecause.'] : [])"
    repo.write('cc-hooks.config.cjs', `module.exports = { providers: [{ id: 'own', suggest: ${bodies} }] }`)
    const { document } = await session(repo)
    const types = await completionsAt(document, '|')
    expect([types[0].label, types.filter(({ preselect }) => preselect)]).toEqual(['docs', [types[0]]])
    const body = (await completionsAt(document, 'fix: a\r\n\r\nWhy a|')).at(-1)
    expect(applied('fix: a\r\n\r\nWhy a', [body.textEdit])).toBe('fix: a\r\n\r\nWhy a?\r\nBecause.')
  })

  it.each([
    [{}, `\${1|feat,fix|}(\${2:scope}): \${3:subject}`],
    [{ template: '$[{commit_number}] {type} - {message}' }, `\\$[1] \${1|feat,fix|} - \${2:subject}`],
  ])('offers the header of %j as a snippet', async (config, snippet) => {
    const { document } = await session(newRepo({ config: { types: ['feat', 'fix'], ...config } }))
    expect(
      (await completionsAt(document, '|')).find(({ insertTextFormat }) => insertTextFormat === 2).textEdit.newText,
    ).toBe(snippet)
  })
})

describe('inspections', () => {
  const DIFF = '# ------------------------ >8 ------------------------\n+Bad line.\n'

  it('have exact UTF-16 ranges, with comments and the diff left out', async () => {
    const { document } = await session()
    const found = await document.write(`# hint\n\nfix: 🎉 stop.\n# note\nbody\n${DIFF}`)
    expect(found).toMatchObject([
      { code: 'body-leading-blank', severity: 1, range: range(4, 0, 4) },
      { code: 'subject-full-stop', range: range(2, 12, 13) },
    ])
    expect(await document.write(`\n# hint\n${DIFF}`)).toEqual([])
  })

  it('treat # as text in commit_message.md, and let a merge through', async () => {
    const repo = newRepo()
    const { server, document } = await session(repo, 'commit_message.md')
    expect(codes(await document.write('# junk'))).toEqual(['header-format'])
    expect(await server.open(repo.file('.git/MERGE_MSG')).write("Merge branch 'a'")).toEqual([])
  })

  it('offer quick fixes, guesses included', async () => {
    const { document } = await session()
    await document.write('# hint\nfeta: a')
    const [action] = await document.ask('codeAction', { range: range(1, 0, 0), context: { diagnostics: [] } })
    expect([action.isPreferred, applied('# hint\nfeta: a', action.edit.changes[document.uri])]).toEqual([
      false,
      '# hint\nfeat: a',
    ])
  })

  it.each(['\n', '\r\n'])('format around the comments, with %j line ends', async (newline) => {
    const { document } = await session()
    const text = `# hint\nFix( my scope ):Add x.\n# note\nbody\n${DIFF}`.replaceAll('\n', newline)
    await document.write(text)
    const edits = await document.ask('formatting', { options: {} })
    expect(applied(text, edits)).toBe(`# hint\nfix(my-scope): add x\n# note\n\nbody\n${DIFF}`.replaceAll('\n', newline))
  })

  it('describe on hover, as plain text', async () => {
    const { document } = await session()
    await document.write('fix(api): a\n\nTeam: core')
    const at = async (line, character) => (await document.ask('hover', { position: { line, character } }))?.contents
    expect([await at(0, 1), await at(0, 5), await at(2, 1)]).toEqual(
      ['A bug fix', 'The *HTTP* API', 'Who owns it'].map((value) => ({ kind: 'plaintext', value })),
    )
    expect(await at(0, 10)).toBeUndefined()
  })
})

describe('the config', () => {
  it("is that of the file's own worktree or submodule", async () => {
    const repo = newRepo().history('fix: base')
    repo.git('worktree', 'add', '-q', '../wt')
    repo.git('submodule', 'add', '-q', repo.path, 'sub')
    for (const folder of ['../wt', 'sub']) repo.write(`${folder}/.cc-hooksrc.json`, { types: ['job'] })
    const { server } = await session(repo)
    const found = []
    for (const folder of ['.git', '.git/worktrees/wt', '.git/modules/sub']) {
      found.push(codes(await server.open(repo.file(`${folder}/COMMIT_EDITMSG`)).write('job: a')))
    }
    expect(found).toEqual([['type-enum'], [], []])
  })

  it('is reloaded as it changes, and shown when broken', async () => {
    const repo = installedRepo()
    const { server, document } = await session(repo)
    const after = (config, wanted) => {
      repo.write('cc-hooks.config.mjs', `console.log('noise'); export default ${config}`)
      return server.diagnostics((found) => codes(found).join() === wanted)
    }
    expect(await document.write('fix: a')).toEqual([])
    await after("{ types: ['job'] }", 'type-enum')
    await after('{ typs: [] }', '')
    expect(server.messages.at(-1)).toContain('Did you mean "types"')
    await after("{ rules: { 'scope-empty': [2, 'never'] } }", 'scope-empty')
    await after("{ extends: './sub/base.yaml' }", '')
    repo.write('sub/base.yaml', 'types: [job]')
    expect(codes(await document.write('fix: b'))).toEqual(['type-enum'])
  })

  it('is not run until install has been, whatever tracked files claim', async () => {
    const code = "require('fs').writeFileSync(process.env.HOME + '/ran', ''); module.exports = {}"
    const repo = newRepo({
      files: { 'commitlint.config.cjs': code, 'fake/HEAD': '', 'fake/cc-hooks/node': '', 'fake/gitdir': '../.git' },
    })
    const { server, document } = await session(repo, 'fake/COMMIT_EDITMSG')
    await document.write('fix: a')
    expect([repo.home.has('ran'), server.messages]).toEqual([false, [expect.stringContaining('cc-hooks install')]])
    repo.cli(['install'])
    await document.write('fix: b')
    expect(repo.home.has('ran')).toBe(true)
  })
})

describe('the protocol', () => {
  const start = (repo, options) => startLanguageServer(CLI, { cwd: repo.env.HOME, env: repo.env, ...options })
  const codeOf = (request) =>
    request.then(
      () => 'answered',
      ({ code }) => code,
    )

  it('refuses requests out of turn, and drops notifications', async () => {
    const repo = newRepo()
    const server = await start(repo, { initializes: false })
    const document = server.open(repo.file('.git/COMMIT_EDITMSG'))
    const format = () => document.ask('formatting')
    document.write('Fix: a.')
    expect([await codeOf(format()), await codeOf(server.connection.sendRequest('shutdown'))]).toEqual([-32002, -32002])
    await server.initialize()
    expect([await format(), await codeOf(server.initialize())]).toEqual([null, -32600])
    await server.connection.sendRequest('shutdown')
    expect([await codeOf(format()), await server.exit()]).toEqual([-32600, 0])
  })

  it('ends with 1 on an exit that no shutdown came before', async () =>
    expect(await (await start(newRepo(), { initializes: false })).exit()).toBe(1))

  it('gives only the kinds of action that are asked for', async () => {
    const { document } = await session()
    await document.write('Fix: a')
    const offers = async (only) =>
      (await document.ask('codeAction', { range: range(0, 0, 1), context: { diagnostics: [], only } })).length > 0
    const kinds = [undefined, ['quickfix'], ['refactor', ''], ['source.fixAll'], ['quickfix.other'], ['quick']]
    expect(await Promise.all(kinds.map(offers))).toEqual([true, true, true, false, false, false])
  })

  it('sends fixes to a client that declares no code actions, as commands if it applies edits', async () => {
    const repo = newRepo()
    const fixesFor = async (capabilities) => {
      const server = await start(repo, { capabilities })
      onTestFinished(server.stop)
      const document = server.open(repo.file('.git/COMMIT_EDITMSG'))
      await document.write('Fix: a')
      return { ...server, fixes: await document.ask('codeAction', { range: range(0, 0, 1), context: {} }) }
    }
    const [literal] = (await fixesFor({})).fixes
    expect(applied('Fix: a', Object.values(literal.edit.changes)[0])).toBe('fix: a')
    const { connection, fixes } = await fixesFor({ workspace: { applyEdit: true } })
    let text = 'Fix: a'
    connection.onRequest('workspace/applyEdit', ({ edit }) => {
      text = applied(text, Object.values(edit.changes)[0])
      return { applied: true }
    })
    await connection.sendRequest('workspace/executeCommand', fixes[0])
    expect([fixes[0].edit, text]).toEqual([undefined, 'fix: a'])
  })

  it('finds the worktree of a separate Git directory where it was started or in the workspace', async () => {
    const repo = newRepo({ config: { types: ['job'] } })
    repo.git('init', '-q', '--separate-git-dir', '../store')
    const found = []
    for (const options of [{ cwd: repo.at('sub').path }, { rootUri: pathToFileURL(repo.path).href }, {}]) {
      const server = await start(repo, options)
      found.push([codes(await server.open(repo.file('../store/COMMIT_EDITMSG')).write('job: a')), server.messages])
      await server.stop()
    }
    expect(found).toEqual([
      [[], []],
      [[], []],
      [['type-enum'], [expect.stringContaining('names no worktree')]],
    ])
  })
})

it('is code that the hooks never load', () => {
  const holders = emptyFolder().at(CHECKOUT).run('sh', ['-c', 'grep -l publishDiagnostics dist/lib/*']).stdout
  expect(holders).toMatch(/^dist\/lib\/server-\w+\.cjs\n$/)
})
