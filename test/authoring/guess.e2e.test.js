import { describe, expect, it, onTestFinished } from 'vitest'
import { prepareAuthoring } from '../../src/authoring/authoring.ts'
import { guessHeader } from '../../src/authoring/guess.ts'
import { findRepository } from '../../src/git/repository.ts'
import { times, withCommits } from '../support/commits.js'
import { configOf } from '../support/engine.js'
import { startLanguageServer } from '../support/language-client.js'
import { CLI, emptyFolder, installedRepo, newRepo } from '../support/repo.js'

/** The files tell the scope `db`, but only the words tell the type. */
const HISTORY = times(4, [
  ['perf(db): batch the reads', 'src/store/query.js'],
  ['fix(db): quote odd names', 'src/store/query.js'],
  ['refactor(db): 调整目录结构', 'src/store/query.js'],
  ['feat(web): paint a button', 'src/pages/home.js'],
])

async function guessesIn(repo, settings) {
  const authoring = await prepareAuthoring(findRepository(repo.path), await configOf(settings))
  return (sentence) => guessHeader(authoring, { sentence, patienceMs: Infinity })
}

async function expectHeaders(repo, headers, settings) {
  const guess = await guessesIn(repo, settings)
  for (const [sentence, header] of Object.entries(headers)) expect.soft((await guess(sentence)).header).toBe(header)
}

describe('the header for a sentence', () => {
  it('goes by the words that the history uses, in any script', () =>
    expectHeaders(withCommits(newRepo(), HISTORY).stage('src/store/query.js'), {
      'Batched the writes.': 'perf(db): batched the writes',
      'quote all names': 'fix(db): quote all names',
      再次调整结构: 'refactor(db): 再次调整结构',
      'fix the batched reads': 'fix(db): the batched reads',
      'refactor the odd names': 'refactor(db): the odd names',
      'Web: batch the reads': 'perf(web): batch the reads',
      'note: batch the reads': 'perf(db): note: batch the reads',
      '📝 batch the reads': 'docs(db): batch the reads',
      'docs(api): batch the reads': 'docs(api): batch the reads',
      '[skip ci] ci: batch the reads': 'ci(db): batch the reads [skip ci]',
    }))

  it('takes a scope that the words name, where the files tell none', async () => {
    const repo = withCommits(newRepo(), HISTORY).stage('lib/shared.js')
    const guess = await guessesIn(repo, { scopes: ['cli', 'db', 'web'] })
    for (const scope of ['cli', 'db', 'web']) expect((await guess(`stop the ${scope} crash`)).answers.scope).toBe(scope)
  })

  it('goes by the words alone when nothing is staged', () =>
    expectHeaders(withCommits(newRepo(), HISTORY), { 'paint a link': 'feat(web): paint a link' }))

  it('takes no type from a history that has nothing like the change or the words', async () => {
    const guess = await guessesIn(withCommits(newRepo(), times(6, [['chore: bump the tools', 'b.json']])).stage('a.js'))
    expect((await guess('reword the greeting')).type).toBe('docs')
    expect((await guess('rework the greeting')).isTypeLikely).toBe(false)
  })

  it('goes by the built-in words and the kind of file in a young repository', async () => {
    const headers = { 'add paging': 'feat: add paging', 'fix the API crash': 'fix(api): the API crash' }
    await expectHeaders(
      newRepo().stage('a.js'),
      { ...headers, 'rename it': 'refactor: rename it' },
      { scopes: ['api'] },
    )
    await expectHeaders(newRepo().stage('a.txt'), headers, { scopes: ['api'], prompt: { defaultType: 'chore' } })
    await expectHeaders(newRepo().stage('README.md'), { 'fix a crash': 'docs: fix a crash', 'add it': 'docs: add it' })
  })

  it("takes the branch's type unless the sentence starts with one, and names what the words suggest", async () => {
    const guess = await guessesIn(newRepo({ branch: 'feat/x' }).stage('a.js'))
    expect(await guess('stop the crash')).toMatchObject({ header: 'feat: stop the crash', otherTypes: ['fix'] })
    expect(await guess('fix the crash')).toMatchObject({ header: 'fix: the crash', guessed: { type: false } })
  })
})

describe('a rejected sentence', () => {
  const hintIn = (output) => /^ {2}try: (.*)/m.exec(output)?.[1]

  it('gets the same guess from the hook, lint, suggest and the language server, and is never committed unseen', async () => {
    const repo = withCommits(installedRepo({ config: { fix: true } }), HISTORY).stage('src/store/query.js')
    const header = 'perf(db): batch the writes'
    expect(repo.cli(['suggest', '--', 'batch', 'the writes']).stdout).toBe(`${header}\n`)
    const hook = repo.commit('batch the writes')
    const lint = repo.lint('batch the writes', '--fix')
    expect([hook.status, hintIn(hook.stderr), repo.commitCount()]).toEqual([1, header, HISTORY.length])
    expect([lint.status, hintIn(lint.stderr), lint.stdout]).toEqual([1, header, 'batch the writes\n'])

    const server = await startLanguageServer(CLI, { cwd: repo.path, env: repo.env })
    onTestFinished(server.stop)
    const document = server.open(repo.file('.git/COMMIT_EDITMSG'))
    await document.write('batch the writes')
    const at = { line: 0, character: 0 }
    const [fix] = await document.ask('codeAction', { range: { start: at, end: at }, context: {} })
    expect([fix.isPreferred, fix.edit.changes[document.uri][0].newText]).toEqual([false, header])

    await document.write('add or stop a crash')
    const fixes = await document.ask('codeAction', { range: { start: at, end: at }, context: {} })
    expect(fixes.map(({ title }) => title)).toEqual(
      expect.arrayContaining(['Change to "fix(db): add or stop a crash"']),
    )
    expect(fixes.length).toBeGreaterThan(1)

    expect([repo.commit(header).status, repo.lastMessage()]).toEqual([0, header])
  })

  it("gets the branch's type, and no type where nothing speaks for one", () => {
    const repo = installedRepo().stage('a.js')
    const { stderr } = repo.commit('did things')
    expect([hintIn(stderr), stderr]).toEqual([undefined, expect.stringContaining('choose one: <type>: did things')])
    expect(JSON.parse(repo.cli(['suggest', '--json', 'did things']).stdout).isTypeLikely).toBe(false)
    repo.git('checkout', '-q', '-b', 'fix/x')
    expect(hintIn(repo.commit('did things').stderr)).toBe('fix: did things')
  })

  it('takes a known scope for the scope, though it resembles a type', async () => {
    const scoped = ['cli', 'rest', 'vitest', 'tests'].map((scope) => [`fix(${scope}): go`, 'a.js'])
    const repo = withCommits(newRepo(), scoped)
    const headers = {
      'cli: add paging': 'feat(cli): add paging',
      'rest: add paging': 'feat(rest): add paging',
      'Vitest: add paging': 'feat(vitest): add paging',
      'tests: add paging': 'test: add paging',
      'fxi: add paging': 'fix: add paging',
    }
    await expectHeaders(repo, headers)
    for (const [sentence, header] of Object.entries(headers)) expect(hintIn(repo.lint(sentence).stdout)).toBe(header)
  })

  it("is guessed from the amended commit's files too, even if that is the first", () => {
    const repo = installedRepo().stage('README.md').history('did things')
    expect(hintIn(repo.commit('say more', ['--amend']).stderr)).toBe('docs: say more')
    repo.stage('test/a.js').history('did more')
    expect(repo.cli(['compose', '--amend', '-m', 'say more']).stderr).toContain("-m 'test: say more'")
  })

  it.each(['fixup! fix: a', 'Revert "fix: a"\n\nWhy.'])('is not %j, which git cc commits as it is', (message) => {
    const repo = newRepo().stage('a.js')
    expect([repo.cli(['compose', '-m', message]).status, repo.lastMessage()]).toEqual([0, message])
  })

  it('starts no guess if it has a type', () => {
    const repo = withCommits(installedRepo(), HISTORY).stage('a.js')
    const { stderr } = repo.commit('fix: Stop.', [], { env: { CC_HOOKS_LOG: 'git=debug' } })
    expect([hintIn(stderr), /git (log|diff)/.test(stderr)]).toEqual(['fix: stop', false])
  })

  it("is guessed from its commit's own files in a range, for the first 20", () => {
    const commits = [...times(20, [['say more', 'README.md']]), ['say more', 'test/a.js']]
    const repo = withCommits(newRepo({ branch: 'feat/x' }), commits).stage('a.js')
    expect(repo.cli(['lint', '--to', 'HEAD']).stdout.match(/\S+(?=: say more)/g)).toEqual([
      'test',
      ...times(19, ['docs']),
      '<type>',
    ])
  })

  it('is guessed from its words outside a repository', () =>
    expect(hintIn(emptyFolder().lint('reject CR in names').stdout)).toBe('fix: reject CR in names'))
})
