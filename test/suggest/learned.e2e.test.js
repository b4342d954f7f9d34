import { readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { prepareAuthoring } from '../../src/authoring/authoring.ts'
import { guessHeader } from '../../src/authoring/guess.ts'
import { findRepository } from '../../src/git/repository.ts'
import { createSuggester, openSources } from '../../src/suggest/suggester.ts'
import { times, withCommits } from '../support/commits.js'
import { configOf } from '../support/engine.js'
import { CHECKOUT, installedRepo, newRepo } from '../support/repo.js'

const STORE = '.git/cc-hooks/learned.json'
const HABITS = times(4, [
  ['perf(db): go faster', 'src/store/query.js'],
  ['fix(web): mend a page (#12)', 'src/pages/home.js'],
  ['chore: tidy', 'tools/tidy.sh'],
])

const authoringIn = async (repo, settings) => prepareAuthoring(findRepository(repo.path), await configOf(settings))
const guessIn = async (repo, settings) => guessHeader(await authoringIn(repo, settings), { patienceMs: Infinity })
const suggested = (repo, options) => repo.cli(['suggest'], options).output.trimEnd()
const stored = (repo) => JSON.parse(repo.read(STORE))
const storedScopes = (repo) => stored(repo).examples.map(({ scope }) => scope)
const sample = (path) => readFileSync(join(CHECKOUT, 'test/fixtures/stored', path), 'utf8')

const cutStore = (repo, count, changes) =>
  repo.write(STORE, { ...stored(repo), ...changes, examples: stored(repo).examples.slice(0, count) })

describe('the guess', () => {
  const own = { id: 'own', suggest: ({ slot }) => (slot === 'type' ? ['ci'] : []) }

  it.each([
    ['a known file', 'src/store/query.js', {}, 'perf(db): '],
    ['a new file in a known folder', 'src/pages/about.js', {}, 'fix(web): '],
    ['files that get no scope', 'tools/tidy.sh', {}, 'chore: '],
    ['a kind of file that is new', 'docs/guide.md', {}, 'docs: '],
    ['a default type', 'src/store/query.js', { prompt: { defaultType: 'chore' } }, 'perf(db): '],
    ['a list of providers', 'src/store/query.js', { providers: ['config', 'history'] }, 'perf(db): '],
    ['a list without history', 'src/store/query.js', { providers: ['staged', 'config'] }, 'feat: '],
    ["a provider of one's own", 'src/store/query.js', { providers: [own] }, 'ci(db): '],
    ['a scope that owns the path', 'src/store/query.js', { scopes: { sql: { paths: ['src/store'] } } }, 'perf(sql): '],
  ])('follows the history, given %s', async (_, path, settings, header) => {
    expect((await guessIn(withCommits(newRepo(), HABITS).stage(path), settings)).header).toBe(header)
  })

  it("takes the type from people's commits, however many a bot has made since", async () => {
    const updates = times(400, [['chore(deps): update', 'src/store/query.js']])
    const repo = withCommits(withCommits(newRepo(), HABITS), updates, 'renovate[bot]').stage('src/store/query.js')
    expect((await guessIn(repo)).types[0]).toBe('perf')
  })

  it('offers only what the rules allow', async () => {
    const repo = withCommits(newRepo(), HABITS).stage('src/store/query.js')
    const rules = { 'scope-enum': [2, 'always', ['web', 'cli']], 'scope-empty': [2, 'never'] }
    expect(await guessIn(repo, { types: ['fix', 'chore'], rules })).toMatchObject({
      types: ['fix', 'chore'],
      scopes: ['web', 'cli'],
    })
    expect((await guessIn(repo, { rules: { 'scope-case': [2, 'always', 'upper-case'] } })).header).toBe('perf: ')
  })

  it('names a new package as the others were named', async () => {
    const commits = times(2, ['a', 'b', 'c']).map((name) => [`fix(${name}): mend`, `packages/${name}/index.js`])
    expect((await guessIn(withCommits(newRepo(), commits).stage('packages/d/index.js'))).answers.scope).toBe('d')
  })

  it.each([
    ['a folder of tests', ['fix(css): x', 'src/css.js'], 'src/__tests__/a.js', '__tests__'],
    ["an earlier commit's ticket", ['fix(APP-12): x', 'src/a.js'], 'src/a.js', 'APP-12'],
  ])('does not take %s for the scope', async (_, commit, path, name) => {
    const { answers, scopes } = await guessIn(withCommits(newRepo(), times(6, [commit])).stage(path))
    expect([answers.type, answers.scope === name, scopes[0] === name]).toEqual([
      expect.stringMatching(/fix|test/),
      false,
      false,
    ])
  })

  it('takes a change to comments alone for docs, where the history leaves room', async () => {
    const commits = times(3, ['fix', 'feat', 'docs', 'fix']).map((type) => [`${type}: x`, 'src/a.js'])
    const repo = withCommits(newRepo(), commits).stage('src/a.js', 'run()\n').history('fix: run')
    expect((await guessIn(repo.stage('src/a.js', '// Why.\nrun()\n'))).header).toBe('docs: ')
    expect((await guessIn(repo.stage('src/a.js', 'if (ready) run()\n'))).header).toBe('fix: ')
  })

  it("puts the branch's type and known scope first", async () => {
    const repo = withCommits(newRepo({ branch: 'feat/web/add-paging' }), HABITS).stage('src/store/query.js')
    expect((await guessIn(repo)).header).toBe('feat(web): add paging')
  })

  it('goes by the kind of file and the default type in a young repository', async () => {
    const repo = withCommits(newRepo(), HABITS.slice(0, 2))
    expect(await guessIn(repo.stage('README.md'))).toMatchObject({ header: 'docs: ', isTypeLikely: true })
    expect(await guessIn(repo.stage('src/store/query.js'))).toMatchObject({ header: 'feat: ', isTypeLikely: false })
    expect((await guessIn(repo, { prompt: { defaultType: 'chore' } })).header).toBe('chore: ')
  })
})

describe('the suggester', () => {
  const suggesterIn = async (repo, setup, settings) =>
    createSuggester({ ...(await authoringIn(repo, settings)), warn: expect.unreachable, ...setup })

  it('answers at once by the words alone, and again when the history is learned', async () => {
    const repo = withCommits(newRepo(), HABITS).stage('src/store/query.js')
    let learn
    const held = new Promise((resolve) => (learn = resolve))
    const sources = openSources(findRepository(repo.path), await configOf())
    const suggest = await suggesterIn(repo, { sources: { ...sources, examples: () => held.then(sources.examples) } })
    const firsts = []
    const note = ([first]) => firsts.push(first.value)
    note(await suggest({ slot: 'type', subject: 'rename go' }, note))
    await expect.poll(() => firsts.at(-1), { timeout: 20_000 }).toBe('refactor')
    learn()
    await expect.poll(() => firsts.at(-1), { timeout: 20_000 }).toBe('perf')
  })

  it("asks a config's provider once, however the words change", async () => {
    const asked = []
    const own = { id: 'own', suggest: ({ slot }) => asked.push(slot) && [] }
    const suggest = await suggesterIn(newRepo(), {}, { providers: [own] })
    for (const subject of ['a', 'ad', 'add']) await suggest({ slot: 'type', subject, patienceMs: Infinity })
    expect(asked).toEqual(['type'])
  })

  it('guesses for a commit in place of what is staged, and offers old subjects without their number', async () => {
    const repo = withCommits(newRepo(), [...HABITS, ['wip', 'src/store/query.js']]).stage('tools/tidy.sh')
    const suggest = await suggesterIn(repo, { revision: 'HEAD' })
    expect((await suggest({ slot: 'scope', patienceMs: Infinity }))[0]).toMatchObject({ value: 'db', isLikely: true })
    expect(await suggest({ slot: 'subject', patienceMs: Infinity })).toContainEqual({
      value: 'mend a page',
      description: 'recent',
      needsTyping: true,
    })
  })

  it("offers a provider's bodies whole", async () => {
    const bodies = {
      id: 'bodies',
      suggest: ({ slot, subject }) => (slot === 'body' ? [`Why ${subject}:\nbecause`] : []),
    }
    const suggest = await suggesterIn(withCommits(newRepo(), HABITS), {}, { providers: [bodies] })
    expect(await suggest({ slot: 'body', subject: 'x', patienceMs: Infinity })).toEqual([{ value: 'Why x:\nbecause' }])
  })
})

describe('cc-hooks suggest', () => {
  it('prints every guess as JSON, and leaves a repository without hooks untouched', () => {
    const repo = withCommits(newRepo({ branch: '12-fix-slow-query' }), HABITS).stage('src/store/query.js')
    const guess = JSON.parse(repo.cli(['suggest', '--json']).stdout)
    expect(guess).toMatchObject({ subject: 'slow query', ticket: '#12', header: 'fix(db): slow query' })
    expect([guess.types.slice(0, 2), guess.scopes[0], guess.scopes.includes('')]).toEqual([['fix', 'perf'], 'db', true])
    expect(repo.has('.git/cc-hooks')).toBe(false)
  })

  it('says null for what it does not know, before the first commit', () => {
    const guess = JSON.parse(newRepo().cli(['suggest', '--json']).stdout)
    expect(guess).toMatchObject({ scopes: [''], subject: null, ticket: null, header: 'feat: ' })
  })
})

describe('a lower-case ticket', () => {
  it('is appended only once the history knows its key', () => {
    const repo = installedRepo({ branch: 'alex/eng-123-add-login', config: { ticket: { append: true } } })
    repo.commit('feat: add a form')
    expect(repo.lastMessage()).toBe('feat: add a form')
    repo.history('fix: other work\n\nCloses: ENG-7').commit('feat: add login')
    expect(repo.lastMessage()).toBe('feat: add login\n\nRefs: ENG-123')
  })
})

describe('what is stored', () => {
  it('follows new commits, an amend, a switch and a lost head', () => {
    const repo = withCommits(installedRepo(), HABITS)
    const newest = () => suggested(repo) && storedScopes(repo).slice(0, -HABITS.length)
    expect(newest()).toEqual([])
    repo.git('checkout', '-q', '-b', 'topic')
    withCommits(repo, [
      ['fix(one): a', 'a.js'],
      ['', 'é .js'],
      ['fix(two): b', 'b.js'],
    ])
    const { stderr } = repo.cli(['suggest'], { env: { CC_HOOKS_LOG: 'git=debug' } })
    expect([stderr.match(/^.*--name-status.*$/gm).map((call) => call.includes('...HEAD')), newest()]).toEqual([
      [true],
      ['two', 'one'],
    ])
    repo.git('commit', '-q', '--amend', '-n', '-m', 'fix(three): b')
    expect(newest()).toEqual(['three', 'one'])
    repo.git('checkout', '-q', 'main')
    expect(newest()).toEqual([])
    cutStore(repo, 0, { head: 'f'.repeat(40) })
    expect([newest(), storedScopes(repo).length]).toEqual([[], HABITS.length])
  })

  it('is made again when it is damaged or of another format, but not in a trial', () => {
    const repo = withCommits(installedRepo(), HABITS).stage('src/store/query.js')
    expect([suggested(repo, { env: { CC_HOOKS_TRIAL: repo.home.path } }), repo.has(STORE)]).toEqual([
      'perf(db):',
      false,
    ])
    suggested(repo)
    // If this fails, the features or the file have changed, which needs a new format number and a new sample.
    const whole = sample('learned-3/learned.json')
    expect(repo.read(STORE)).toBe(whole)
    for (const other of [
      sample('learned-2/learned.jsonl'),
      whole.slice(0, 200),
      whole.replace('"db"', '7'),
      whole.replace('"words"', '"x"'),
    ]) {
      expect([suggested(repo.write(STORE, other)), repo.read(STORE)]).toEqual(['perf(db):', whole])
    }
    expect(suggested(repo.write(STORE, whole.replaceAll('"db"', '"sql"')))).toBe('perf(sql):')
  })

  it('keeps the latest thousand of a long history, also when it takes up where it was cut off', () => {
    const repo = withCommits(
      installedRepo(),
      Array.from({ length: 1200 }, (_, n) => [`fix(s${n}): x`, 'a.js']),
    )
    const latest = Array.from({ length: 1000 }, (_, n) => `s${1199 - n}`)
    suggested(repo)
    expect(storedScopes(repo)).toEqual(latest)
    suggested(cutStore(repo, 7, { resumeAt: 7 }))
    expect(storedScopes(repo)).toEqual(latest)
  })

  it.each([
    ['blob:none', 'perf(db):'],
    ['tree:0', expect.stringMatching(/^(perf|fix)/)],
  ])('fetches nothing into a clone made with --filter=%s', (filter, header) => {
    const origin = withCommits(newRepo(), HABITS)
    origin.git('config', 'uploadpack.allowFilter', 'true')
    origin.git('clone', '-q', `--filter=${filter}`, `file://${origin.path}`, '../clone')
    const clone = origin.at('../clone').stage('src/store/query.js')
    const packs = () => readdirSync(clone.file('.git/objects/pack'))
    const before = packs()
    expect([suggested(clone), packs()]).toEqual([header, before])
    clone.history('go faster').git('reset', '-q', '--soft', 'HEAD~2')
    const { stdout } = clone.cli(['lint', '--from', 'HEAD', '--to', 'HEAD@{1}'])
    expect([stdout, packs()]).toEqual([expect.stringMatching(/try: perf.*: go faster/), before])
  })

  it("fills the editor's first line, also once it is deleted", () => {
    const repo = withCommits(installedRepo(), HABITS).stage('src/store/query.js')
    suggested(repo)
    rmSync(repo.file(STORE))
    repo.run('git', ['commit'])
    expect(repo.home.read('editor-opened')).toMatch(/^perf\(db\): \n/)
  })
})
