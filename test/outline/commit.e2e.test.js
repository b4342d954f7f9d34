import { describe, expect, it } from 'vitest'
import { installedRepo, newRepo } from '../support/repo.js'

const MESSAGE = 'fix: añadir 登录'
const readyRepo = () => newRepo().stage().write('commit_message.md', `${MESSAGE}\n\n\n`)

describe('commit', () => {
  it('-d is a dry run', () => {
    const repo = readyRepo()
    expect([repo.cli(['-c', '-d']).stdout, repo.commitCount()]).toEqual([expect.stringContaining('would commit'), 0])
  })

  // macOS has a clipboard of its own, which a test must leave alone.
  const overSsh = { SSH_CONNECTION: 'set' }

  it('--copy hands the message to the first tool that works, and commits nothing', () => {
    const repo = readyRepo()
    repo.home.script('bin/xclip', 'exit 1')
    repo.home.script('bin/xsel', 'cat > "$HOME/copied"')
    const env = { ...overSsh, DISPLAY: 'none', PATH: `${repo.home.file('bin')}:${repo.env.PATH}` }
    expect(repo.cli(['-c', '--copy'], { env }).status).toBe(0)
    expect([repo.home.read('copied'), repo.commitCount()]).toEqual([MESSAGE, 0])
  })

  it('--copy turns to the terminal, and fails without one', async () => {
    const repo = readyRepo()
    const terminal = repo.cliAtTerminal(['-c', '--copy'], { env: overSsh })
    await terminal.see('the terminal was asked')
    expect(terminal.raw()).toContain(`\x1b]52;c;${Buffer.from(MESSAGE).toString('base64')}\x07`)
    expect(repo.cli(['-c', '--copy'], { env: overSsh }).status).toBe(1)
  })
})

it("asks for no subject under Rona's commit_message.disabled", async () => {
  const config = `commit_template = "{commit_type}: release {version}"
    [commit_message]\ndisabled = true\n[[commit_extra_fields]]\nname = "version"`
  const repo = installedRepo({ files: { '.rona.toml': config } }).stage()
  const terminal = repo.cliAtTerminal(['-g', '-i'])
  await terminal.answer({ Type: 'fix', version: '1.2', Preview: '' })
  await terminal.exit()
  expect([repo.cli(['-c', '-y']).status, repo.lastMessage()]).toEqual([0, 'fix: release 1.2'])
})
