import { describe, expect, it } from 'vitest'
import { linterOf, objections } from '../support/engine.js'

const prose = 'word '.repeat(30).trim()

describe('recommended', () => {
  it.each([
    'fix: retry uploads\n\nUploads stalled on slow links,\nas first seen in #41 last spring.',
    'fix: retry uploads\n\nUploads stalled.\nNote: only on mobile.',
    'feat(api)!: drop v1',
    'fix: 修复登录失败',
    'fix: 修复 API 超时',
    'fix: исправить вход',
    'feat: CSV export for reports',
    'fix: OAuth token refresh',
    'fix: Node.js 22 support',
    'fix(api, web): wait...',
    `feat: ${'🎉'.repeat(94)}`,
    `docs: link spec\n\nhttps://example.com/${'a'.repeat(120)}`,
    `docs: link spec\n\nCo-authored-by: Dev <${'a'.repeat(100)}@example.com>`,
    `docs: a\n\n    ${prose}\n\n\`\`\`\n${prose}\n\`\`\``,
    "Merge branch 'x' into main",
    "Merge branches 'a' and 'b'",
    "Merge remote-tracking branch 'origin/main'",
    "Merge tag 'v1' of example.com:a/b",
    'Merge pull request #1 from a/b',
    'Revert "fix: a"\n\nThis reverts commit abc.',
    'Reapply "fix: a"',
    '1.0.1',
    'Release 1.1.0',
    'RELEASING: Releasing 2 package(s)\n\nReleases:\n  a@1.0.1',
    'Version Packages',
    'Version Packages (next) (#12)',
    'Publish\n\n - @acme/ui@1.0.1\n - db@2.0.0',
    'Pull request #53: Login',
    'Automatic merge from release/1.2 -> main',
    'build(deps): Bump x from 1 to 2',
    'chore(deps-dev): Bump @types/node from 1.0.0 to 2.0.0 in /web (#12)',
    'build(deps): Bump the npm group across 2 directories with 3 updates',
    'build(deps): Update rake requirement from ~> 12.0 to ~> 13.0',
    "Squashed 'a/' changes from 1234567..89abcde",
    'fix: a\n\nBreaking changes: none',
    'fixup! fix: a',
    'squash! fix: a',
    'amend! fix: a',
    'Squashed commit of the following:\n\ncommit abc',
  ])('accepts %j', async (message) => expect(await objections(message)).toEqual([]))

  it.each([
    ['feat(api) add paging', 'header-format'],
    ['feat:add paging', 'header-format'],
    ['Add paging.', 'header-format'],
    ['feat：add paging', 'header-format'],
    ['fix(): align dates', 'header-format'],
    ['feta: a', 'type-enum'],
    ['constructor: a', 'type-enum'],
    ['fix: Исправить вход', 'subject-leading-capital'],
    ['fix: stop.', 'subject-full-stop'],
    ['fix(my scope): a', 'scope-whitespace'],
    [`fix: ${'a'.repeat(96)}`, 'header-max-length'],
    ['fix: a\nbody', 'body-leading-blank'],
    ['fix: a\n\nbody\nBREAKING CHANGE: b', 'footer-leading-blank'],
    [`fix: a\n\n${prose}`, 'body-wrap'],
    ['fix: a\n\nBreaking change: gone', 'breaking-change-spelling'],
    ['fix: a\n\nBREAKING CHANGE - gone', 'breaking-change-spelling'],
    ['Revert whatever I did', 'header-format'],
    ['total junk\n\nMerge branch x', 'header-format'],
    ['Merge branch stuff', 'header-format'],
    ['fixup!junk', 'header-format'],
    ['Release the hounds', 'header-format'],
    ['Publish', 'header-format'],
    ['Version Packages again', 'header-format'],
    ['build(deps): Bump everything', 'subject-leading-capital'],
    ['feat: x\n\nBREAKING CHANGE:', 'breaking-change-description'],
    ['fix: stop \x1b[31mit', 'no-control-characters'],
  ])('finds one fault in %j', async (message, rule) => expect(await objections(message)).toEqual([rule]))

  it("lets commitlint's rule take the place of our counterpart", async () => {
    const rules = { 'subject-case': [0], 'body-max-line-length': [2, 'always', 200] }
    expect(await objections(`fix: Stop it\n\n${prose}`, { rules })).toEqual([])
  })
})

describe('the other presets', () => {
  it.each([
    ['spec', 'WHATEVER(Any Scope): Any Case.', []],
    ['spec', 'no type here', ['header-format']],
    ['commando', `fix: ${'a'.repeat(51)}`, ['subject-max-length']],
    ['git-cc', `fix: ${'a'.repeat(76)}`, ['header-max-length']],
    ['git-cc', 'fix: stop NOW', ['header-case']],
    ['rona', '[3] (fix on main) Stop It.', []],
    ['rona', '[3] (docs on main) x', ['type-enum']],
  ])('%s on %j', async (preset, message, rules) =>
    expect(await objections(message, { extends: preset })).toEqual(rules),
  )
})

describe('configured', () => {
  it.each([
    [{ rules: { 'type-enum': [2, 'always', ['hot-fix', '修复']] } }, 'hot-fix: stop crash', []],
    [{ rules: { 'type-enum': [2, 'always', ['hot-fix', '修复']] } }, '修复: 登录失败', []],
    [{ types: ['feat'] }, 'fix: a', ['type-enum']],
    [{ extraTypes: ['deps'] }, 'deps: a', []],
    [{ extraTypes: ['deps'] }, 'fix: a', []],
    [{ scopes: ['api'] }, 'fix(other): a', []],
    [{ types: { feat: null, fix: { rules: { 'scope-empty': [2, 'never'] } } } }, 'fix: a', ['scope-empty']],
    [{ types: { feat: null, fix: { rules: { 'scope-empty': [2, 'never'] } } } }, 'feat: a', []],
    [{ ignores: ['^Release '] }, 'Release 1', []],
    [{ defaultIgnores: false }, 'fixup! fix: a', ['header-format']],
    [{ rules: { 'no-wip': [2, 'always'] } }, 'fix: WIP swipe', ['no-wip']],
    [{ rules: { 'no-wip': [2, 'always'] } }, 'fix: swipe', []],
    [{ rules: { 'no-fixup': [2, 'always'] } }, 'fixup! fix: a', ['no-fixup']],
    [{ rules: { 'no-merge': [2, 'always'] } }, "Merge branch 'a'", ['no-merge']],
    [{ rules: { 'subject-imperative': [2, 'always'] } }, 'fix: stopped it', ['subject-imperative']],
    [{ rules: { 'subject-imperative': [2, 'always'] } }, 'fix: frobnicates it', []],
    [{ rules: { 'header-pattern': [2, 'always', '#\\d+$'] } }, 'fix: a', ['header-pattern']],
    [{ rules: { 'body-pattern': [2, 'never', '(?i)todo'] } }, 'fix: a\n\nTODO', ['body-pattern']],
    [
      { template: '{type}: {message}{?t} [{t}]{/t}', fields: [{ name: 't', required: true }] },
      'fix: a',
      ['field-valid'],
    ],
    [
      { template: '{type}: {message}{?t} [{t}]{/t}', fields: [{ name: 't', validation: '^\\d$' }] },
      'fix: a [x]',
      ['field-valid'],
    ],
    [{ template: '{type}: {message}{?t} [{t}]{/t}', fields: [{ name: 't' }] }, 'fix: a. [x]', ['subject-full-stop']],
  ])('%j on %j', async (settings, message, rules) => expect(await objections(message, settings)).toEqual(rules))

  it.each(['recommended', 'git-cc', '@commitlint/config-conventional'])(
    'passes any listed type under %s',
    async (base) => {
      const types = [':art:', '🔖 chore', 'customType', 'c++']
      for (const type of types) {
        expect(await objections(`${type}(db)!: x`, { extends: base, types })).toEqual([])
        expect(await objections(`[1] ${type}: x`, { extends: base, types, template: '[1] {type}: {message}' })).toEqual(
          [],
        )
      }
      expect(await objections('CustomType: x', { extends: base, types })).toContain('type-enum')
    },
  )

  it.each([
    ['spec', 'Refs: #1\nReviewed-by: Z\n\nmore', ['Refs', 'Reviewed-by']],
    ['spec', 'Reviewed-by: Z\nUrgent', ['Reviewed-by']],
    ['git-cc', 'Reviewed-by: Z\nUrgent', ['Reviewed-by', 'Urgent']],
    ['git-cc', 'Urgent\nRefs: #1', ['Urgent', 'Refs']],
    ['git-cc', 'BREAKING CHANGE: drop the\nflag', ['BREAKING CHANGE']],
    ['git-cc', 'Done', []],
  ])('under %s finds the footers of %j', async (preset, rest, tokens) => {
    const { footers } = (await linterOf({ extends: preset })).read(`fix: x\n\n${rest}`)
    expect(footers.map(({ token }) => token.text)).toEqual(tokens)
  })

  it.each(['@acme/ui', 'api, web', '@acme/ui,@acme/db'])('finds scope %j in scope-enum', async (scope) => {
    const rules = { 'scope-enum': [2, 'always', ['@acme/ui', '@acme/db', 'api', 'web']] }
    expect(await objections(`fix(${scope}): a`, { rules })).toEqual([])
    expect(await objections(`fix(${scope},x): a`, { rules })).toEqual(['scope-enum'])
  })

  it('runs a rule of its own, and names one that throws', async () => {
    const shout = ({ subject }, { value }) => (subject.text.includes(value) ? [{ at: subject, message: 'no' }] : [])
    const linter = await linterOf({ customRules: { shout }, rules: { shout: [1, 'always', '!'] } })
    expect((await linter.lint('fix: a!')).warnings).toMatchObject([{ name: 'shout', line: 1, column: 6 }])
    await expect(linter.lint('junk')).rejects.toThrow(/rule "shout" failed/)
  })
})

describe('the rules about the "!"', () => {
  const rules = { 'breaking-change-exclamation-mark': [2, 'always'] }

  it.each([
    [{ header: { emoji: true } }, '✨ feat!: a'],
    [{ header: { ticket: true } }, 'AB-1 feat(api)!: a'],
    [{ types: ['hot-fix'] }, 'hot-fix!: a'],
    [{ template: '[{type}{breaking}] {message}' }, '[feat!] a'],
  ])('under %j see the one in %j', async (form, header) => {
    expect(await objections(`${header}\n\nBREAKING CHANGE: b`, { ...form, rules })).toEqual([])
    expect(await objections(header, { ...form, rules })).toEqual(['breaking-change-exclamation-mark'])
    expect(await objections(header, { ...form, rules: { 'subject-exclamation-mark': [2, 'never'] } })).toEqual([
      'subject-exclamation-mark',
    ])
  })

  it('see none in a subject, and no footer in a code block', async () =>
    expect(await objections('fix(a): call b(c)!: d\n\nRefs: #1\n```\nBREAKING CHANGE: e\n```', { rules })).toEqual([]))

  it('leave a malformed header to header-format', async () =>
    expect(await objections('feat!:a\n\nBREAKING CHANGE: b', { rules })).toEqual(['header-format']))
})
