import { describe, expect, it } from 'vitest'
import { runPrinted } from '../support/printed.js'
import { lacks, newRepo } from '../support/repo.js'
import { fix, idOf, rawCommit, seeded, seeds, subjects, topicRepo } from './support.js'

/** A random graph on `topic`, with merges of up to three parents, second roots, and a tree and an author for each commit. */
function importGraph(repo, seed, size) {
  const pick = seeded(seed)
  const loose = new Set()
  let script = ''
  for (let mark = 1; mark <= size; mark++) {
    const chosen = Array.from({ length: [0, 1, 1, 1, 1, 1, 2, 2, 3][pick(9)] }, () => Math.max(0, mark - 1 - pick(4)))
    const parents = mark === size ? [...loose] : [...new Set(chosen)]
    for (const parent of parents) loose.delete(parent)
    loose.add(mark)
    const message = [`fix: step ${mark}\n`, `fix: step ${mark}`, `Fix: Step ${mark}.\n\nWhy.\n`, `junk ${mark}\n`][
      pick(4)
    ]
    const links = parents.map(
      (parent, index) => `${index ? 'merge' : 'from'} ${parent ? `:${parent}` : 'refs/heads/main'}\n`,
    )
    script += `reset refs/heads/made\ncommit refs/heads/made\nmark :${mark}\nauthor Ann ${mark} <a@example.com> ${1e9 + pick(1e6)} +0${pick(9)}30\n`
    script += `committer Bo <b@example.com> ${1e9 + mark} +0000\ndata ${message.length}\n${message}\n${links.join('')}`
    script += `M 644 inline f${pick(5)}\ndata <<E\n${mark}\nE\n\n`
  }
  expect(repo.run('git', ['fast-import', '--quiet'], { input: script }).output).toBe('')
  repo.git('update-ref', 'HEAD', 'made')
  return repo
}

/** Each commit by its author, whose name is unique. */
function graphOf(repo) {
  const records = repo.git('log', '-z', '--date=raw', '--format=%H|%P|%an|%T %ae %ad|%B').split('\0').filter(Boolean)
  const rows = records.map((record) => record.split('|'))
  const names = new Map(rows.map(([id, , name]) => [id, name === 'Dev' ? id : name]))
  return Object.fromEntries(
    rows.map(([id, parents, , facts, message]) => [
      names.get(id),
      { id, facts, message, parents: parents.match(/\w+/g)?.map((parent) => names.get(parent)) ?? [] },
    ]),
  )
}

describe('the rewritten history', () => {
  it.each(seeds(4))('keeps every tree, author and edge of a random graph, seed %i', (seed) => {
    const repo = importGraph(topicRepo(), seed, 60)
    const before = graphOf(repo)
    expect(fix(repo).status).toBe(1)
    const after = graphOf(repo)
    const moves = new Map()
    const isMoved = (name) => {
      const { message, parents } = before[name]
      if (!moves.has(name)) moves.set(name, message.startsWith('Fix') || parents.some(isMoved))
      return moves.get(name)
    }
    const expected = Object.entries(before).map(([name, { id, message, ...same }]) => [
      name,
      {
        ...same,
        id: isMoved(name) ? expect.not.stringMatching(id) : id,
        message: message.replace(/^Fix: Step (\d+)\./, 'fix: step $1'),
      },
    ])
    expect(after).toEqual(Object.fromEntries(expected))
    expect(new Set(moves.values())).toEqual(new Set([true, false]))
    expect(repo.run('git', ['fsck', '--strict', '--no-dangling']).status).toBe(0)
  })

  it('takes as many Git processes for 1,000 commits as for 200', () => {
    const processes = (size) => {
      const repo = importGraph(topicRepo(), 1, size)
      const { stdout } = repo.cli(['reword', '--fix'], { env: { GIT_TRACE: repo.home.file('trace') } })
      expect(stdout).toContain('To undo')
      return repo.home.read('trace').match(/built-in: git/g).length
    }
    expect(processes(1000)).toBe(processes(200))
  })

  it('lets each fixup find the same target', () => {
    const repo = topicRepo()
    const commit = (message, file) => repo.stage(file).history(message)
    commit('fix: same', 'first')
    commit('Fix: Same.', 'twin')
    commit('Feat: Add paging.', 'paging')
    commit('fix: moved only', 'moved')
    commit(`fixup! ${idOf(repo).slice(0, 8)}`, 'moved-by-id')
    commit('fixup! Fix: Same.', 'twin-by-subject')
    commit('fixup! Feat: Add', 'paging-by-start')
    commit('squash! fixup! Feat: Add paging.\n\nMore.', 'paging-twice')
    commit('fixup! fix: same', 'first-again')
    expect(fix(repo).status).toBe(0)
    expect(repo.git('log', '-1', '--format=%B', 'HEAD~')).toBe('squash! fixup! feat: add paging\n\nMore.\n')
    repo.git('rebase', '-q', '-i', '--autosquash', 'main')
    expect(repo.git('log', '--reverse', '--name-only', '--format=%s', 'main..').split(/\n+/)).toEqual([
      ...['fix: same', 'first', 'first-again', 'fix: same', 'twin', 'twin-by-subject'],
      ...['feat: add paging', 'paging', 'paging-by-start', 'paging-twice', 'fix: moved only', 'moved', 'moved-by-id'],
    ])
  })

  it('leaves a fixup alone whose target lies below the one commit that is named', () => {
    const repo = topicRepo().history('Fix: Twice.', 'Fix: Twice.', 'fixup! Fix: Twice.')
    expect(fix(repo, 'HEAD~').status).toBe(0)
    expect(subjects(repo)).toEqual(['Fix: Twice.', 'fix: twice', 'fixup! Fix: Twice.'])
  })

  it('takes notes and the id in a revert along', () => {
    const repo = topicRepo().stage().history('Fix: It.')
    repo.git('notes', '--ref=review', 'add', '-m', 'seen')
    repo.git('revert', '--no-edit', 'HEAD')
    fix(repo)
    expect(repo.git('notes', '--ref=review', 'show', 'HEAD~')).toBe('seen')
    expect(repo.lastMessage()).toContain(`This reverts commit ${idOf(repo, 'HEAD~')}.`)
  })

  it.each([
    ['keeps a legacy encoding', 'Dev', 'encoding ISO-8859-1\n', 'ISO-8859-1'],
    ['turns to UTF-8 for a committer whom it cannot spell', '李', 'encoding ISO-8859-1\n', ''],
  ])('%s', (_, committer, headers, encoding) => {
    const repo = rawCommit(topicRepo(), { author: 'Zoë <z@example.com>', headers, message: 'Fix: Café.\n' })
    repo.git('config', 'user.name', committer)
    fix(repo)
    expect(repo.git('log', '-1', '--format=%an|%at|%cn|%s|%e')).toBe(
      `Zoë|1500000000|${committer}|fix: café|${encoding}`,
    )
  })

  it('reads stray bytes as Latin-1, and loses none', () => {
    const repo = rawCommit(topicRepo(), { message: 'Fix: Café.\n' })
    fix(repo)
    expect(repo.lastMessage()).toBe('fix: café')
  })

  it('keeps extra headers, but for those that have become untrue', () => {
    const repo = topicRepo().history('Fix: It.')
    const tagOf = (revision) => `mergetag object ${idOf(repo, revision)}\n type commit\n \n text\n`
    const kept = `change-id abc\n${tagOf('main')}`
    rawCommit(repo, { headers: `${kept}${tagOf('HEAD')}gpgsig old\n \n lines\n`, message: 'fix: no newline' })
    expect(fix(repo).stdout).toContain('Dropped 1 signature.')
    expect(repo.git('cat-file', 'commit', 'HEAD').split(/^committer Dev .*\n/m)[1]).toBe(`${kept}\nfix: no newline`)
  })

  it('is written in a SHA-256 repository', ({ skip }) => {
    const repo = newRepo().at('../other')
    if (repo.run('git', ['init', '--object-format=sha256']).status !== 0) skip()
    expect(fix(repo.history('Fix: One.', 'Fix: Two.'), '--root').status).toBe(0)
    expect([subjects(repo, 'HEAD'), repo.run('git', ['fsck']).status]).toEqual([['fix: one', 'fix: two'], 0])
  })
})

describe('signing', () => {
  it.skipIf(lacks('ssh-keygen'))('is done as Git is set up to, and keeps the author and the headers exact', () => {
    const repo = topicRepo()
    const key = repo.home.file('key')
    repo.run('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', key])
    rawCommit(repo, { author: 'Ann Jr. <a@example.com>', headers: 'change-id abc\n', message: 'Fix: It.\n' })
    repo.history('fix: above').home.write('signers', `dev@example.com ${repo.home.read('key.pub')}`)
    const settings = `[gpg]\nformat = ssh\n[gpg "ssh"]\nallowedSignersFile = ~/signers\n[user]\nsigningKey = ~/key\n[commit]\ngpgSign = true\n`
    repo.write('.git/config', repo.read('.git/config') + settings)
    expect(fix(repo).status).toBe(0)
    expect(repo.git('log', '--format=%G? %an', 'main..')).toBe('G Dev\nG Ann Jr.')
    expect(repo.git('cat-file', 'commit', 'HEAD~')).toContain('\nchange-id abc\n')
  })

  it('changes nothing if it fails, and can be turned off', () => {
    const repo = topicRepo().history('Fix: It.')
    repo.git('config', 'commit.gpgSign', 'true')
    repo.git('config', 'gpg.program', 'false')
    expect([fix(repo), subjects(repo)]).toMatchObject([
      { status: 1, stderr: expect.stringContaining('signing failed') },
      ['Fix: It.'],
    ])
    expect([fix(repo, '--no-gpg-sign').status, subjects(repo)]).toEqual([0, ['fix: it']])
  })
})

describe('the branch', () => {
  it('is mended though it was pushed, and the printed commands undo and push', () => {
    const repo = topicRepo().history('Fix: It.')
    repo.git('push', '-q', '-u', 'origin', 'topic')
    repo.git('tag', 'v1')
    const old = idOf(repo)
    const { stdout } = fix(repo)
    expect([stdout, idOf(repo.at('../remote.git'), 'topic')]).toEqual([expect.stringContaining('still in v1.'), old])
    expect([runPrinted(repo, stdout, 'To undo:').status, idOf(repo)]).toEqual([0, old])
    runPrinted(repo, fix(repo).stdout, 'To push:')
    expect(subjects(repo.at('../remote.git'), 'main..topic')).toEqual(['fix: it'])
  })

  it('says how to push after a second run too, and warns only of commits that it never had', () => {
    const repo = topicRepo().history('Fix: One.', 'Fix: Two.')
    repo.git('push', '-q', '-u', 'origin', 'topic')
    fix(repo, 'HEAD~')
    const { stdout } = fix(repo)
    expect(stdout).not.toContain('lacks')
    runPrinted(repo, stdout, 'To push:')
    expect(subjects(repo.at('../remote.git'), 'main..topic')).toEqual(['fix: one', 'fix: two'])
  })

  it('starts after an upstream of another name, which is never offered for a push', () => {
    const repo = topicRepo().history('Fix: Theirs.')
    repo.at('../remote.git').git('fetch', '-q', repo.path, 'topic:develop')
    repo.git('fetch', '-q')
    repo.git('branch', '-q', '-u', 'origin/develop')
    fix(repo.history('Fix: Mine.'))
    expect(subjects(repo)).toEqual(['Fix: Theirs.', 'fix: mine'])
    expect(fix(repo, '--from', 'main', '--force').stdout).toMatch(/still in origin\/develop.\nTo undo.*\n$/)
  })

  it('may be a detached HEAD in a linked worktree, and no other ref moves', () => {
    const repo = topicRepo().history('Fix: It.')
    repo.git('worktree', 'add', '-q', '--detach', '../linked')
    expect(fix(repo.at('../linked/sub')).status).toBe(0)
    expect([subjects(repo.at('../linked')), subjects(repo)]).toEqual([['fix: it'], ['Fix: It.']])
  })

  it("is refused on the remote's default branch unless forced", () => {
    const repo = topicRepo().history('Fix: It.')
    repo.git('push', '-q', 'origin', 'topic:main')
    expect(fix(repo).stdout).toContain('nothing to reword')
    expect(fix(repo, 'HEAD')).toMatchObject({ status: 1, stderr: expect.stringMatching(/on origin\/main.*--force/) })
    expect([fix(repo, 'HEAD', '--force').status, repo.lastMessage()]).toEqual([0, 'fix: it'])
  })

  it.each([
    ['merge', 'merge other'],
    ['rebase', 'rebase other'],
    ['cherry-pick', 'cherry-pick other'],
    ['revert', 'revert -n HEAD'],
    ['bisect', 'bisect start'],
  ])('is refused during a %s', (name, command) => {
    const repo = topicRepo().stage().history('fix: theirs')
    repo.git('branch', 'other')
    repo.git('reset', '-q', '--hard', 'main')
    repo.stage().history('Fix: Ours.').run('git', command.split(' '))
    expect(fix(repo)).toMatchObject({ status: 1, stderr: expect.stringContaining(`"git ${name}" is under way`) })
    runPrinted(repo, fix(repo).stderr, 'or run:')
    expect([fix(repo).status, repo.lastMessage()]).toEqual([0, 'fix: ours'])
  })

  it('is refused while a graft or a replace ref changes one of its commits', () => {
    const repo = topicRepo().history('Fix: One.', 'Fix: Hidden.', 'fix: grafted')
    const tip = idOf(repo)
    repo.write('.git/info/grafts', `# a comment\r\n${tip} ${idOf(repo, 'HEAD~2')}\r\n`)
    expect(fix(repo)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/info\/grafts gives \w+ other parents/),
    })
    repo.write('.git/info/grafts', `${idOf(repo, 'main')}\n`).git('replace', '--graft', 'HEAD', 'HEAD~2')
    const { status, stderr } = fix(repo)
    expect([status, idOf(repo)]).toEqual([1, tip])
    runPrinted(repo, stderr, 'or run:')
    expect([fix(repo).status, subjects(repo)]).toEqual([0, ['fix: one', 'fix: hidden', 'fix: grafted']])
  })

  it('is only read by a dry run, and what no fix mends is reported', () => {
    const repo = topicRepo({ config: { rules: { 'no-fixup': [2, 'always'] } } })
    repo.history('Fix: It.', 'junk', 'fixup! junk')
    const objects = repo.git('count-objects')
    expect(repo.cli(['reword', '--dry-run']).stdout).toMatch(
      /^would ask about \w+ Fix: It.\nwould ask about \w+ junk\n$/,
    )
    expect(fix(repo, '--dry-run')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^would reword \w+ as fix: it\n.*no-fixup.*Still rejected: 2 commits/s),
    })
    expect(repo.git('count-objects')).toBe(objects)
  })

  it.each([
    [[], 'cannot ask'],
    [['main..topic'], 'Give its start with --from'],
    [['nowhere'], 'unknown revision'],
    [['HEAD', '--root'], 'cannot be combined'],
  ])('%j cannot run', (args, error) => {
    const repo = topicRepo().history('junk')
    expect(repo.cli(['reword', ...args])).toMatchObject({ status: 9, stderr: expect.stringContaining(error) })
  })
})
