import { describe, expect, it } from 'vitest'
import { installedRepo } from '../support/repo.js'

describe('a message given with -m', () => {
  it('is rejected with the cause, a pointer and the mended header', async () => {
    const repo = installedRepo()
    const terminal = repo.terminal('git', ['commit', '--allow-empty', '-m', 'feat(api) add paging'])
    expect([await terminal.exit(), repo.commitCount()]).toEqual([1, 0])
    expect(terminal.screen()).toBe(`✖ feat(api) add paging
           ^ missing ": " after the scope  header-format
  try: feat(api): add paging
  Your message is saved: run "git commit" to edit it.`)
  })

  it('is rejected off a terminal with all that matters in the first line, in ASCII', () => {
    const repo = installedRepo({
      files: { '.commitlintrc.json': { extends: ['@commitlint/config-conventional'], odd: 1 } },
    })
    expect(repo.commit('feat(api) add paging').stderr).toMatch(
      /^cc-hooks: missing ": " after the scope - try: feat\(api\): add paging\n/,
    )
    const { stderr } = repo.commit(`feat: ${'long '.repeat(40)}end.`)
    expect(stderr).toMatch(/^cc-hooks: .*\(and 1 more problem\)[ -~\n]*$/)
    expect(stderr).not.toContain('git commit')
  })

  it('passes in silence with no terminal, on the first commit and on a detached HEAD', () => {
    const repo = installedRepo({ config: { ticket: { append: true } } })
    expect(repo.run('setsid', ['-w', 'git', 'commit', '--allow-empty', '-m', 'fix: a'])).toMatchObject({
      status: 0,
      stderr: '',
    })
    repo.git('checkout', '-q', '--detach')
    expect(repo.commit('fix: b')).toMatchObject({ status: 0, stderr: '' })
  })

  it('is judged with its # lines, which Git stores', () => {
    const repo = installedRepo()
    expect(repo.commit('#7 junk').status).toBe(1)
    expect(repo.commit('fix: a\n\n#123 is fixed').status).toBe(0)
    expect(repo.lastMessage()).toBe('fix: a\n\n#123 is fixed')
  })

  it('passes with a warning', () => {
    expect(installedRepo().commit('fix(a b): c')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('warning: the scope has a space'),
    })
  })

  it('is not checked under CC_HOOKS=0', () =>
    expect(installedRepo().commit('junk', [], { env: { CC_HOOKS: '0' } }).status).toBe(0))

  it('has its terminal escapes shown, not obeyed', () => {
    const { stderr } = installedRepo().commit('junk \x1b]0;title\x07\u202e')
    expect(stderr).toContain('junk \\x1b]0;title\\x07\\u202e')
    expect(stderr).not.toContain('\x1b')
  })

  it('is kept when the config is broken', () => {
    const repo = installedRepo({ config: { rules: { 'subject-cse': [0] } } })
    expect(repo.commit('fix: precious').stderr).toContain(
      '.cc-hooksrc.json: unknown rule "subject-cse". Did you mean "subject-case"?',
    )
    expect(repo.read('.git/cc-hooks-draft.json')).toContain('fix: precious')
  })

  it('does not hang on a config that leaves a timer running, nor pass on one that never resolves', () => {
    const repo = installedRepo({ files: { 'cc-hooks.config.cjs': 'setInterval(() => {}, 1000); module.exports = {}' } })
    expect(repo.commit('fix: a').status).toBe(0)
    repo.write('cc-hooks.config.cjs', 'module.exports = new Promise(() => {})')
    expect(repo.commit('fix: a')).toMatchObject({ status: 1, stderr: expect.stringContaining('never settles') })
  })
})

describe("Git's cleanup", () => {
  it.each(['#', ';', 'auto'])('leaves out comments and the diff under commentChar %s', (comment) => {
    const repo = installedRepo({ config: { rules: { 'body-max-line-length': [2, 'always', 30] } } }).stage(
      'data',
      `${'x '.repeat(75)}\n`,
    )
    repo.git('config', 'core.commentChar', comment)
    expect(repo.commitInEditor('fix: add data\n\nSome text.', ['-v']).status).toBe(0)
    expect(repo.lastMessage()).toBe('fix: add data\n\nSome text.')
  })

  it('follows the character that auto chose for a message with # lines', () => {
    const repo = installedRepo({ config: { rules: { 'body-max-length': [2, 'always', 15] } } })
    repo.git('config', 'core.commentChar', 'auto')
    // Newer Git does not count # lines at the very end when it chooses.
    expect(repo.commit('fix: a\n\n#1 short\nend', ['-e']).status).toBe(0)
    expect(repo.commit('fix: a\n\n#1 is far too long\nend', ['-e']).status).toBe(1)
  })

  it('drops a comment above the header', () =>
    expect(installedRepo().commitInEditor('# hint\n\nfix: add data\n\nSome text.').status).toBe(0))

  it('follows commit.cleanup', () => {
    const repo = installedRepo()
    repo.git('config', 'commit.cleanup', 'strip')
    expect(repo.commit('# hint\nfix: a').status).toBe(0)
    repo.git('config', 'commit.cleanup', 'whitespace')
    expect(repo.commitInEditor('# hint\nfix: a').status).toBe(1)
  })

  it('follows the --cleanup flag', () => {
    const repo = installedRepo()
    expect(repo.commit('# hint\nfix: a', ['--cleanup=strip']).status).toBe(0)
    expect(repo.commitInEditor('# hint\nfix: a', ['--cleanup', 'verbatim']).status).toBe(1)
  })

  it('sees through an exported GIT_EDITOR=:', () => {
    const repo = installedRepo({ config: { rules: { 'body-empty': [2, 'always'] } } }).history('fix: a')
    expect(repo.run('git', ['commit', '--amend', '--allow-empty'], { env: { GIT_EDITOR: ':' } }).status).toBe(0)
  })

  it.each([[[]], [['-s']]])("leaves an empty message to Git's own notice, with %j", (flags) => {
    const repo = installedRepo({ branch: 'feat/APP-1-login' })
    const { stderr } = repo.run('git', ['commit', '--allow-empty', ...flags], { env: { GIT_EDITOR: 'true' } })
    expect(stderr).toBe('Aborting commit due to empty commit message.\n')
  })

  it('does not count a diff toward the size limit, and refuses a message past it', () => {
    const repo = installedRepo().stage('big', 'a line of the diff\n'.repeat(1_000_000))
    expect(repo.commitInEditor('fix: add data', ['-v']).status).toBe(0)
    repo.write('message', `fix: a\n\n${'word\n'.repeat(220_000)}`)
    expect(repo.run('git', ['commit', '--allow-empty', '-F', 'message']).stderr).toContain(
      'larger than the limit of 1 MiB',
    )
  })
})

describe('a message file as people save it', () => {
  const text = 'fix: café\r\n\r\nSome text.\r\n'
  it.each([
    ['CRLF', Buffer.from(text)],
    ['a BOM', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['Latin-1', Buffer.from(text, 'latin1')],
    ['lone CRs', Buffer.from(text.replaceAll('\n', ''))],
  ])('with %s is stored clean', (_, bytes) => {
    const repo = installedRepo().write('message', bytes)
    repo.git('commit', '--allow-empty', '-F', 'message')
    expect(repo.lastMessage()).toBe('fix: café\n\nSome text.')
  })

  it('is read and mended in a legacy commit encoding', () => {
    const repo = installedRepo({ config: { fix: true } }).write(
      'message',
      Buffer.from('fix: \xc2\xf5\xee\xe4', 'latin1'),
    )
    repo.git('config', 'i18n.commitEncoding', 'windows-1251')
    repo.git('commit', '--allow-empty', '-F', 'message')
    expect(repo.git('log', '--encoding=UTF-8', '--format=%s')).toBe('fix: вход')
  })

  it('does not commit the diff when the editor turns the file into CRLF', () => {
    const repo = installedRepo().stage()
    const EDITOR = repo.home.script('crlf', `{ echo 'fix: a'; cat "$1"; } | sed 's/$/\r/' > "$1.new"; mv "$1.new" "$1"`)
    repo.run('git', ['commit', '-v'], { env: { EDITOR } })
    expect(repo.lastMessage()).toBe('fix: a')
  })
})

describe('what Git writes itself', () => {
  function diverged() {
    const repo = installedRepo().stage('a', 'base').history('fix: base')
    repo.git('checkout', '-q', '-b', 'side')
    repo.stage('a', 'side').history('fix: side').git('checkout', '-q', 'main')
    return repo.stage('a', 'main').history('fix: main')
  }

  it('passes after a conflicted merge', () => {
    const repo = diverged()
    repo.run('git', ['merge', 'side'])
    repo.stage('a', 'both').git('commit', '--no-edit')
    expect(repo.lastMessage()).toMatch(/^Merge branch 'side'/)
  })

  it('passes for a squash merge, a pull from a path, a revert and each fixup', () => {
    const repo = diverged()
    repo.git('merge', '--squash', '-Xtheirs', 'side')
    repo.git('commit', '--no-edit')
    repo.git('revert', '-n', 'HEAD')
    repo.git('commit', '--no-edit')
    for (const flag of ['--fixup=HEAD', '--fixup=reword:HEAD', '--squash=HEAD']) {
      repo.git('commit', '--allow-empty', flag)
    }
    repo.git('clone', '-q', '-b', 'side', '.', '../other')
    repo.git('pull', '--no-rebase', '--no-edit', '-Xours', '../other')
    repo.git('commit', '--amend', '--no-edit')
    expect(repo.lastMessage()).toBe('Merge ../other')
    expect(repo.cli(['lint', '--edit']).status).toBe(0)
    expect(repo.cli(['lint', '--to', 'HEAD']).status).toBe(0)
  })
})

it('checks the message that an amend! commit will leave after autosquash', () => {
  const repo = installedRepo().history('fix: a')
  const reword = (header) =>
    repo.run('git', ['commit', '--fixup=reword:HEAD'], { env: { EDITOR: `sed -i.bak '3s/.*/${header}/'` } })
  expect(reword('Fix: b')).toMatchObject({ status: 1, stderr: expect.stringContaining('\n       fix: b') })
  expect([reword('fix: b').status, repo.lastMessage()]).toEqual([0, 'amend! fix: a\n\nfix: b'])
})

describe('with no terminal and an editor to come', () => {
  it('prefills what the branch tells, and adds the ticket once', () => {
    const repo = installedRepo({ branch: 'feat/APP-1234-login' })
    const EDITOR = repo.home.script('finish', `cp "$1" "$HOME/seen"; sed '1s/$/add login/' "$HOME/seen" > "$1"`)
    repo.run('git', ['commit', '--allow-empty', '-s'], { env: { EDITOR } })
    expect(repo.home.read('seen')).toMatch(
      /^feat: \n\nRefs: APP-1234\nSigned-off-by: .*\n\n# First line.*# Types: feat.*# On branch/s,
    )
    expect(repo.lastMessage()).toBe('feat: add login\n\nRefs: APP-1234\nSigned-off-by: Dev <dev@example.com>')
  })

  it("signs off once below a template's comment, and keeps the comments and the diff", () => {
    const repo = installedRepo({ branch: 'feat/x' }).write('template', '# Say why\n').stage('a', 'added\n')
    const EDITOR = repo.home.script('finish', `cp "$1" "$HOME/seen"; sed '1s/$/add it/' "$HOME/seen" > "$1"`)
    repo.run('git', ['commit', '-sv', '-t', 'template'], { env: { EDITOR } })
    expect(repo.home.read('seen')).toMatch(/# Say why\n.*# On branch.*>8.*\n\+added\n/s)
    expect(repo.lastMessage()).toBe('feat: add it\n\nSigned-off-by: Dev <dev@example.com>')
  })

  it.each([
    [[], {}],
    [['--no-verify'], {}],
    [[], { GIT_EDITOR: 'cat >/dev/null' }],
  ])('aborts if the prefill is left untouched, with %j %j', (flags, env) => {
    const repo = installedRepo({ branch: 'feat/APP-1-login' })
    expect(repo.run('git', ['commit', '--allow-empty', ...flags], { env }).stderr).toBe(
      'Aborting commit due to empty commit message.\n',
    )
  })

  it.each([
    ['under CC_HOOKS_PROMPT=0', [], { CC_HOOKS_PROMPT: '0' }],
    ["in place of a template's text", ['-t', 'template'], {}],
  ])('offers a rejected message %s', (_, flags, env) => {
    const repo = installedRepo().write('template', 'What:\n\nWhy:\n')
    repo.commit('did things\n\nPrecious.')
    repo.run('git', ['commit', '--allow-empty', ...flags], { env })
    expect(repo.home.read('editor-opened')).toMatch(/^did things\n\nPrecious\./)
  })

  it('offers a rejected message in the editor, until a commit is made', () => {
    const repo = installedRepo()
    repo.commit('did things\n\n#1 matters')
    repo.commitInEditor('fix: ')
    expect(repo.lastMessage()).toBe('fix: did things\n\n #1 matters')
    repo.commitInEditor('fix: next')
    expect(repo.lastMessage()).toBe('fix: next')
  })
})

describe('an unfinished message', () => {
  const unfinished = () =>
    installedRepo()
      .history('fix: base')
      .write('.git/cc-hooks-draft.json', { format: 1, state: 'interrupted', message: 'feat: half a thou' })

  it('is not committed by an untouched editor, but is once its note is deleted', () => {
    const repo = unfinished()
    expect(repo.run('git', ['commit', '--allow-empty']).stderr).toContain('Aborting')
    repo.run('git', ['commit', '--allow-empty'], { env: { EDITOR: "sed -i.bak '/delete this line/d'" } })
    expect(repo.lastMessage()).toBe('feat: half a thou')
  })

  it.each([
    [['Add it\n\nWhy.', 'feature: add it\n\nWhy.', 'feat: add it\n\nWhy.'], false],
    [['Add it\n\nWhy.', 'Add it', 'feat: add it'], true],
  ])('is offered after %j only if its words are not yet committed', (tries, isOffered) => {
    const repo = installedRepo()
    for (const message of tries) repo.commit(message)
    repo.run('git', ['commit', '--allow-empty'])
    expect(repo.home.read('editor-opened').includes('Why.')).toBe(isOffered)
  })

  it.each([
    [
      'after an aborted editor',
      (repo) => [
        repo.commit('Bad\n\nPrecious.'),
        repo.run('git', ['commit', '--allow-empty'], { env: { EDITOR: 'false' } }),
      ],
    ],
    [
      'after failed signing',
      (repo) => repo.run('git', ['-c', 'gpg.program=false', 'cc', '--allow-empty', '-S', '-m', 'fix: a\n\nPrecious.']),
    ],
  ])('outlives a rejected amend from an editor %s', (_, leaveDraft) => {
    const repo = installedRepo()
    repo.commit('fix: base', ['--date=2020-01-01T00:00:00'])
    leaveDraft(repo)
    expect(repo.commitInEditor('other ', ['--amend']).status).toBe(1)
    repo.commit('fix: base, reworded', ['--amend'])
    repo.run('git', ['commit', '--allow-empty'])
    expect(repo.home.read('editor-opened')).toContain('Precious.')
  })

  it('is replaced by what it is edited into', () => {
    const repo = installedRepo()
    repo.commit('Bad\n\nFirst words.')
    repo.run('git', ['commit', '--allow-empty'], { env: { EDITOR: 'sed -i.bak s/First/Second/' } })
    expect(repo.read('.git/cc-hooks-draft.json')).toContain('Second words.')
    expect(repo.has('.git/cc-hooks-draft.json.1')).toBe(false)
  })

  it.each(['true', 'false'])('is not taken for a commit with its header, with core.logAllRefUpdates=%s', (logs) => {
    const repo = installedRepo()
    repo.git('config', 'core.logAllRefUpdates', logs)
    repo.history('feat: one').commit(`feat: one\n\n${'precious '.repeat(30)}`, ['--amend'])
    repo.git('commit', '--amend', '--allow-empty', '--no-edit')
    repo.run('git', ['commit', '--allow-empty'])
    expect(repo.home.read('editor-opened')).toContain('precious')
  })

  it('outlives an amend and another rejected message', () => {
    const repo = unfinished()
    repo.git('commit', '--amend', '--allow-empty', '--no-edit')
    repo.commit('fix: reworded', ['--amend'])
    expect([repo.commit('wip').status, repo.commit('fix: other').status]).toEqual([1, 0])
    repo.run('git', ['commit', '--allow-empty'])
    expect(repo.home.read('editor-opened')).toMatch(/^feat: half a thou\n/)
  })
})

describe('changes that a config allows', () => {
  it('mends with fix: true and says so, but does not guess', () => {
    const repo = installedRepo({ config: { fix: true } })
    expect(repo.commit('Fix:Stop it.').stderr).toMatch(/fixed the message: Fix the header; .*Remove the final "\."/)
    expect(repo.lastMessage()).toBe('fix: stop it')
    expect(repo.commit('feta: a').status).toBe(1)
  })

  it('adds the ticket once, and never to a fixup', () => {
    const repo = installedRepo({ branch: 'feat/APP-12-login', config: { ticket: { append: true } } })
    repo.commit('feat: follow APP-123', ['-s'])
    for (const _ of [1, 2]) repo.git('commit', '--amend', '--allow-empty', '--no-edit')
    expect(repo.lastMessage()).toBe('feat: follow APP-123\n\nSigned-off-by: Dev <dev@example.com>\nRefs: APP-12')
    repo.git('commit', '--allow-empty', '--fixup', 'HEAD')
    expect(repo.lastMessage()).toBe('fixup! feat: follow APP-123')
  })

  it("puts the ticket in the template's own place", () => {
    const config = {
      ticket: { append: true },
      template: '{type}: {message} [{ticket}]',
      fields: [{ name: 'ticket', required: true }],
    }
    const repo = installedRepo({ branch: 'APP-12', config })
    repo.commit('feat: add login\n\nWhy.')
    expect(repo.lastMessage()).toBe('feat: add login [APP-12]\n\nWhy.')
  })
})

describe('rules about the commit itself', () => {
  it('hold the scope to the staged paths, under commit -a too', () => {
    const config = {
      scopes: { api: { paths: ['api/**'] }, web: { paths: ['web'] } },
      rules: { 'scope-paths': [2, 'always'] },
    }
    const repo = installedRepo({ config }).stage('web/a').history('fix(api): wrong').write('web/a', 'changed')
    expect(repo.commit('fix(api): a', ['-a']).stderr).toContain('touches no file of scope "api"; it touches web')
    expect(repo.commit('fix(web): a', ['-a']).status).toBe(0)
    const { results } = JSON.parse(repo.cli(['lint', '--to', 'HEAD', '--format', 'json']).stdout)
    expect(results.map(({ valid }) => valid)).toEqual([true, false])
    expect(repo.stage('README.md').commit('fix(web): a', ['--amend']).status).toBe(0)
  })

  it('check the author, and let bots through', () => {
    const repo = installedRepo({
      config: { ignoreAuthors: ['\\[bot\\]'], rules: { 'author-email-pattern': [2, 'always', '@example\\.com$'] } },
    })
    expect(repo.commit('fix: a', ['--author', 'A <a@example.org>']).stderr).toContain('author-email-pattern')
    expect(repo.commit('Bump x', ['--author', 'renovate[bot] <b@example.org>']).status).toBe(0)
    expect(repo.cli(['lint', '--last']).status).toBe(0)
  })

  it('allow a fixup in the hook and forbid it afterwards', () => {
    const repo = installedRepo({ config: { rules: { 'no-fixup': [2, 'always'] } } }).history('fix: a')
    repo.git('commit', '--allow-empty', '--fixup', 'HEAD')
    expect(repo.cli(['lint', '--last'])).toMatchObject({ status: 1, stdout: expect.stringContaining('no-fixup') })
  })
})

it('rejects a merge message that is only a sign-off, which Git would store', () => {
  const repo = installedRepo().history('fix: base')
  repo.git('checkout', '-q', '-b', 'side')
  repo.history('fix: side').git('checkout', '-q', 'main')
  const EDITOR = repo.home.script('sign', `echo 'Signed-off-by: D <d@example.com>' > "$1"`)
  const { status } = repo.run('git', ['merge', '--no-ff', '--edit', 'side'], { env: { EDITOR } })
  expect([status, repo.lastMessage()]).toEqual([1, 'fix: base'])
})

it('skips a first line that looks like a bullet but is a comment', () => {
  const repo = installedRepo()
  repo.git('-c', 'core.commentChar=*', '-c', 'commit.cleanup=strip', 'commit', '--allow-empty', '-m', '* a\nfeat: x')
  expect(repo.lastMessage()).toBe('feat: x')
})

it('names a folder that is given as the message file', () => {
  expect(installedRepo().cli(['hook', 'commit-msg', '.git'])).toMatchObject({
    status: 9,
    stderr: expect.stringContaining('it is a folder. Pass the file'),
  })
})

it.each([
  ['never settles', 'await new Promise(() => {})'],
  ['provider: late', 'Promise.reject(new Error("late")); await new Promise((resolve) => setTimeout(resolve, 60_000))'],
  [
    'provider: late',
    'setTimeout(() => { throw new Error("late") }); await new Promise(() => setInterval(() => {}, 99))',
  ],
])('keeps the message when a config fails with "%s", case %#', (cause, code) => {
  const repo = installedRepo({ files: { 'cc-hooks.config.mjs': `${code}\nexport default {}` } })
  const { status, stderr } = repo.commit('fix: precious')
  expect([status, stderr]).toEqual([1, expect.stringContaining(cause)])
  expect(stderr).not.toContain('    at ')
  expect(repo.read('.git/cc-hooks-draft.json')).toContain('precious')
  expect(repo.lint('fix: a').status).toBe(9)
})

it('commits with a warning that nobody reads', () => {
  const repo = installedRepo({ config: { rules: { 'subject-max-length': [1, 'always', 3] } } })
  const afterReaderLeft = 'until [ -f gone ]; do sleep 0.1; done'
  repo.run('sh', ['-c', `(${afterReaderLeft}; git commit -q --allow-empty -m "fix: warn" 2>&1) | (exec <&-; : >gone)`])
  expect(repo.lastMessage()).toBe('fix: warn')
})
