import { describe, expect, it } from 'vitest'
import { installedRepo } from '../../support/repo.js'
import { entries, KEY, REST } from '../../support/terminal.js'

const RONA = String.raw`commit_types = ["feat", "fix", "docs"]
template = "{?commit_number}[{commit_number}] {/commit_number}{commit_type}{?scope}({scope}){/scope}: {message}{?ticket} [{ticket}]{/ticket}"

[[extra_fields]]
name = "scope"
prompt = "Select scope"
kind = "select"
prefetch = { source = "command", command = "git log -20 --pretty=format:%s", extract_regex = '\w+\((?P<value>[^)]*)\):', deduplicate = true }

[[extra_fields]]
name = "ticket"
prompt = "Ticket reference"
validation = "^[A-Z]+-[0-9]+$"
prefetch = { source = "branch", extract_regex = "[A-Z]+-[0-9]+" }
`

const ronaRepo = (toml = RONA) =>
  installedRepo({ branch: 'feat/PROJ-42_add-login', files: { '.rona.toml': toml } }).history(
    'a',
    'b',
    'c',
    'fix(auth): d',
    'fix(api): e',
    'feat(api): f',
  )

/** A repository with one extra field, at that field's question. */
async function atField(field, branch) {
  const config = {
    template: '{type}: {message}{?env} [{env}]{/env}',
    fields: [{ name: 'env', ...field }],
    prompt: { skip: ['body', 'breaking', 'footers'] },
  }
  const repo = installedRepo({ config, branch })
  const terminal = await repo.prompt()
  await terminal.press(KEY.enter, '◆ env')
  const finish = async () => {
    await terminal.answer({ Subject: 'a', Preview: '' })
    await terminal.exit()
    return repo.lastMessage()
  }
  return { terminal, finish }
}

describe("Rona's worked example, from plain git commit", () => {
  it('gives the documented screens and result', async () => {
    const repo = ronaRepo()
    const terminal = await repo.prompt()
    expect(entries(await terminal.press(KEY.enter, 'Other'))).toEqual([
      'api',
      'auth',
      '(none)',
      'Other (enter manually)',
    ])
    await terminal.answer({ 'Select scope': '', 'Ticket reference': '', Subject: 'Add login endpoint', Preview: '' })
    expect([await terminal.exit(), repo.lastMessage()]).toEqual([0, '[7] feat(api): Add login endpoint [PROJ-42]'])
  })

  it('drops a skipped scope, and follows the field order under the newer key names', async () => {
    const toml = RONA.replace('template', 'commit_fields_order = ["message", "unknown"]\ncommit_template').replaceAll(
      '[extra_fields]',
      '[commit_extra_fields]',
    )
    const repo = ronaRepo(toml)
    const terminal = await repo.prompt()
    await terminal.answer({
      Type: '',
      Subject: 'Add login endpoint',
      'Select scope': 'none',
      'Ticket reference': '',
      Preview: '',
    })
    expect([await terminal.exit(), repo.lastMessage()]).toEqual([0, '[7] feat: Add login endpoint [PROJ-42]'])
  })

  it('holds -m to the same form and validation', () => {
    const repo = ronaRepo()
    expect(repo.commit('feat(api): Add it [PROJ-42]').status).toBe(0)
    expect(repo.commit('feat: Add it [proj]').stderr).toContain('ticket "proj" must match')
  })
})

describe("Rona's other files", () => {
  it('a global one gives its default form and types, and customises the subject', async () => {
    const repo = installedRepo({ branch: 'fix/login' })
    repo.home.write(
      '.config/rona.toml',
      '[commit_message]\nprompt = "Say it"\n[message_prefetch]\nsource = "branch"\nextract_regex = "/(.+)"\ntemplate = "Mend {extract}"',
    )
    const terminal = await repo.prompt()
    await terminal.answer({ Type: '', 'Say it': '', Preview: '' })
    expect([await terminal.exit(), repo.lastMessage()]).toEqual([0, '[1] (fix on login) Mend login'])
  })

  it('extends and overrides are followed', () => {
    const repo = installedRepo({
      files: { '.rona.toml': 'extends = "base.toml"', 'base.toml': 'template = "{commit_type} - {message}"' },
    })
    repo.home
      .write('.config/rona.toml', `[[overrides]]\npath = "${repo.path}/**"\nconfig = "~/work.toml"`)
      .write('work.toml', 'commit_types = ["job"]')
    expect([repo.lint('job - a').status, repo.lint('fix - a').status]).toEqual([0, 1])
  })
})

describe('an extra field', () => {
  it.each([
    [
      'a required select has no "(none)"',
      { kind: 'select', required: true, prefetch: { command: "printf 'staging\\nproduction\\n'" } },
      ['staging', 'production'],
    ],
    [
      'text with command output is a list too',
      { prefetch: { command: 'echo a a; echo b', extractRegex: '\\w' } },
      ['a', 'a', 'b', '(none)'],
    ],
    [
      'the group "value" comes before group 1',
      { prefetch: { command: 'echo a=b', extractRegex: '(\\w)=(?<value>\\w)' } },
      ['b', '(none)'],
    ],
    [
      'group 1 comes before the whole match',
      { prefetch: { command: 'echo a=b', extractRegex: '(\\w)=\\w' } },
      ['a', '(none)'],
    ],
    ['choices need no command', { choices: ['x', 'y'] }, ['x', 'y', '(none)']],
  ])('%s', async (_, field, values) => {
    const { terminal, finish } = await atField(field)
    expect(entries(await terminal.see('Other'))).toEqual([...values, 'Other (enter manually)'])
    terminal.type(KEY.enter)
    expect(await finish()).toBe(`feat: a [${values[0]}]`)
  })

  it('takes a typed value through "Other", and validates it', async () => {
    const { terminal, finish } = await atField({ choices: ['x'], validation: '^[a-z]+$' })
    await terminal.press('other\r', 'optional')
    await terminal.press('42\r', 'must match')
    terminal.type(`${KEY.ctrlU}qa\r`)
    expect(await finish()).toBe('feat: a [qa]')
  })

  it('falls back to typing with no candidates, and insists if required', async () => {
    const { terminal, finish } = await atField({
      kind: 'select',
      required: true,
      prefetch: { command: 'echo | grep x' },
    })
    await terminal.press('  \r', 'env is required')
    terminal.type('qa\r')
    expect(await finish()).toBe('feat: a [qa]')
  })

  it('has an editable default from the branch', async () => {
    const { terminal, finish } = await atField({ prefetch: { source: 'branch', extractRegex: 'qa\\d' } }, 'on-qa1')
    terminal.type(`${KEY.backspace}2\r`)
    expect(await finish()).toBe('feat: a [qa2]')
  })

  it.each([
    ['no-such-program', 'not found'],
    ['sleep 100', 'took more than 5 s'],
    ['yes', 'more than 1 MiB'],
  ])('warns and falls back when the prefetch is %j', async (command, warning) => {
    const { terminal, finish } = await atField({ prefetch: { command } })
    await terminal.see(warning)
    terminal.type('qa\r')
    expect(await finish()).toBe('feat: a [qa]')
  })

  it('does not let the subject pose as it', async () => {
    const { terminal } = await atField({})
    await terminal.answer({ env: '', Subject: 'use [this]' })
    expect(await terminal.see('as other parts')).toContain('◆ Subject')
  })
})

describe('a template file', () => {
  it('writes loops and conditions, and never expands an answer', async () => {
    const form =
      '{# ours #}\r\n{{type}}: {{subject}}\r\n\r\n{% for file in files %}\r\n- {{file}}\r\n{% endfor %}\r\n{% if body %}\r\n\r\n{{body}}\r\n{% endif %}\r\n'
    const repo = installedRepo({ config: { templateFile: 'form.txt' }, files: { 'form.txt': `\ufeff${form}` } })
      .stage('a')
      .stage('b')
    const terminal = await repo.prompt()
    await terminal.answer({ Type: '', Subject: 'keep {date}', ...REST })
    expect([await terminal.exit(), repo.lastMessage()]).toEqual([0, 'feat: keep {date}\n\n- a\n- b'])
  })

  it('that is broken stops the commit before anything is typed, but not under --no-verify', async () => {
    const repo = installedRepo({ config: { template: '{message} {?scope}' } })
    const terminal = repo.terminal('git', ['commit', '--allow-empty'], { columns: 250 })
    expect([await terminal.exit(), terminal.screen()]).toEqual([
      1,
      expect.stringContaining('template line 1, column 11'),
    ])
    expect(repo.commitInEditor('fix: a', ['--no-verify']).status).toBe(0)
  })
})

describe('a preset at the prompt', () => {
  it('commando warns at 50 characters and defaults to cancel', async () => {
    const repo = installedRepo({ config: { extends: 'commando' } })
    const terminal = await repo.prompt()
    await terminal.answer({ Type: '', Scope: '', Subject: 'a'.repeat(51), Body: '', Breaking: '', Footers: '' })
    expect(await terminal.see('❯ cancel')).toContain('⚠ subject has 51 characters')
    terminal.type(KEY.enter)
    expect([await terminal.exit(), repo.commitCount()]).toEqual([1, 0])
  })

  it('git-cc lower-cases the header and takes a footer with no value', async () => {
    const repo = installedRepo({ config: { extends: 'git-cc' } })
    const terminal = await repo.prompt()
    await terminal.answer({
      Type: '',
      Scope: 'API',
      Subject: 'Add CSV',
      Body: '',
      Breaking: '',
      Footers: 'Reviewed\r',
      Preview: '',
    })
    expect([await terminal.exit(), repo.lastMessage()]).toEqual([0, 'feat(api): add csv\n\nReviewed'])
  })

  it('spec takes any type', async () => {
    const repo = installedRepo({
      config: { extends: 'spec', prompt: { skip: ['scope', 'body', 'breaking', 'footers'] } },
    })
    const terminal = await repo.prompt()
    await terminal.answer({ Type: 'idea', Subject: 'Try It.', Preview: '' })
    expect([await terminal.exit(), repo.lastMessage()]).toEqual([0, 'idea: Try It.'])
  })
})

it('fills a field from the branch alike with and without the prompt', async () => {
  const field = { prefetch: { extractRegex: '[0-9]+', template: 'GH-{extract}' } }
  const { terminal, finish } = await atField(field, 'feat/42-login')
  await terminal.answer({ env: '' })
  const config = { template: '{type}: {message}{?env} [{env}]{/env}', fields: [{ name: 'env', ...field }] }
  const repo = installedRepo({ config, branch: 'feat/42-login' }).stage()
  repo.git('cc', '-t', 'feat', '-m', 'a')
  expect([await finish(), repo.lastMessage()]).toEqual(['feat: a [GH-42]', 'feat: a [GH-42]'])
})

it('warns of a failed prefetch beside the fixed choices', async () => {
  const { terminal } = await atField({ choices: ['a', 'b'], prefetch: { command: 'exit 3' } })
  await terminal.see('failed (exit 3)')
})
