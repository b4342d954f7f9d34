import { describe, expect, it } from 'vitest'
import { printedCommand, runInShell, runPrinted } from '../../support/printed.js'
import { newRepo } from '../../support/repo.js'
import { KEY } from '../../support/terminal.js'

const current = (repo) => repo.git('symbolic-ref', '--short', 'HEAD')

describe('branch', () => {
  it('asks, goes back, refuses a name in use, and makes one that fills in the commit', async () => {
    const repo = newRepo().history('fix: base')
    repo.git('branch', 'feat/PROJ-42-add')
    const terminal = repo.cliAtTerminal(['branch'])
    await terminal.answer({ Type: 'fix' })
    await terminal.see('◆ Ticket')
    await terminal.press(KEY.shiftTab, '◆ Type')
    await terminal.answer({ Type: 'feat', Ticket: 'PROJ-42', Description: 'add' })
    await terminal.see('exists already')
    terminal.type(' login\r')
    expect([await terminal.exit(), current(repo)]).toEqual([0, 'feat/PROJ-42-add-login'])
    expect(JSON.parse(repo.stage().cli(['suggest', '--json']).stdout)).toMatchObject({
      header: 'feat: add login',
      ticket: 'PROJ-42',
    })
  })

  it('takes flags with no terminal, and creates nothing on a dry run or a fault', () => {
    const repo = newRepo().history('fix: base')
    const run = (...args) => repo.cli(['branch', ...args])
    expect(run('-t', 'FIX', '--dry-run', 'a', 'b').stdout).toContain('would create and switch to fix/a-b\n')
    expect(run('x')).toMatchObject({ status: 9, stderr: expect.stringContaining('Give --type.') })
    expect(run('-t', 'faet', 'x').stderr).toContain('Did you mean "feat"?')
    expect(run('-t', 'fix', '!!!').stderr).toContain('nothing of "!!!"')
    expect(run('-t', 'fix', 'x'.repeat(300)).stderr).toContain('the limit is 250')
    const { stderr } = run('-t', 'fix', '--no-switch', '3 retries')
    expect(stderr).toContain('#3 is read as the ticket')
    expect(repo.git('branch')).toBe('  fix/3-retries\n* main')
    runInShell(repo, printedCommand(stderr, 'rename').replace('NEW-NAME', 'fix/retries'))
    expect(repo.git('branch')).toBe('  fix/retries\n* main')
    expect(runPrinted(repo, run('x').stderr, 'See:').stdout).toContain('--type')
  })

  it('starts no branch from a commit that HEAD moved to during the questions, and prints how to', async () => {
    const repo = newRepo().history('fix: base')
    const terminal = repo.cliAtTerminal(['branch', 'add login'], { columns: 200 })
    await terminal.see('◆ Type')
    repo.history('fix: other')
    await terminal.answer({ Type: 'fix' })
    expect([await terminal.exit(), repo.git('branch')]).toEqual([1, '* main'])
    runPrinted(repo, terminal.screen(), 'all the same')
    expect(current(repo)).toBe('fix/add-login')
  })

  it("follows Rona's keys, through extends", async () => {
    const repo = newRepo({
      files: {
        'base.toml': `branch_types = ["hotfix"]\nmerge_branch_and_commit_types = true
          [[branch_extra_fields]]\nname = "team"\nprefetch = { source = "command", command = "echo web", extract_regex = ".+" }
          [[branch_extra_fields]]\nname = "unused"`,
        '.rona.toml': `extends = "base.toml"\nbranch_template = "{author}/{branch_type}/{team}/{?ticket}{ticket}_{/ticket}{description}"
          branch_field_order = ["description", "ticket"]
          [branch_description]\nprompt = "What"\nvalidation = "^[A-Z]"
          [[branch_extra_fields]]\nname = "ticket"`,
      },
    })
    const terminal = repo.cliAtTerminal(['branch'])
    expect(await terminal.see('chore')).toMatch(/"unused".*hotfix.*chore/s)
    await terminal.answer({ Type: '', What: 'stop' })
    await terminal.see('must match')
    terminal.type(`${KEY.ctrlU}Stop it!\r`)
    await terminal.answer({ ticket: '', team: '' })
    expect([await terminal.exit(), current(repo)]).toEqual([0, 'Dev/hotfix/web/Stop-it'])
  })

  it('needs no description where it is disabled', () => {
    const branch = {
      template: 'release/{version}-{description}',
      description: { disabled: true },
      fields: [{ name: 'version' }],
    }
    const repo = newRepo({ config: { branch } })
    expect([repo.cli(['branch', '--field', 'version=1.2']).status, current(repo)]).toEqual([0, 'release/1.2'])
  })

  it("warns of a fault in Rona's branch keys, which stops no commit", () => {
    const repo = newRepo({ files: { '.rona.toml': 'branch_types = "feat"' } })
    expect(repo.lint('(fix on main) a').status).toBe(0)
    expect(repo.cli(['branch', '-t', 'fix', 'a']).stderr).toContain('"branch_types" must be a list')
  })
})
