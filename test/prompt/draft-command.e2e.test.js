import { expect, it } from 'vitest'
import { installedRepo } from '../support/repo.js'
import { committed, KEY } from '../support/terminal.js'

function drafting(script, config) {
  const repo = installedRepo({ config }).stage('a', 'the new line\n')
  repo.home.write('.config/cc-hooks/config.json', { prompt: { draftCommand: repo.home.script('model', script) } })
  return repo
}

it('runs only at its key, gets the convention and a capped diff, and fills the answers', async () => {
  const repo = drafting(`cat > "$HOME/asked"; printf '\`\`\`\\nfix(api): stop it\\n\\nWhy.\\n\`\`\`\\n'`)
  const terminal = await repo.stage('big', 'a line\n'.repeat(50_000)).prompt()
  await terminal.press('\r\r', '◆ Subject')
  expect(repo.home.has('asked')).toBe(false)
  terminal.type(KEY.ctrlR)
  expect(await committed(repo, terminal)).toBe('fix(api): stop it\n\nWhy.')
  expect(repo.home.read('asked')).toMatch(/refactor.*\+the new line.*The diff is cut here/s)
  expect(repo.home.read('asked').length).toBeLessThan(110_000)
})

it('keeps the words that it replaces', async () => {
  const repo = drafting('echo "fix: theirs"')
  const terminal = await repo.prompt()
  await terminal.press('\r\rmy own words', 'my own words')
  terminal.type(KEY.ctrlR)
  expect(await committed(repo, terminal)).toBe('fix: theirs')
  expect(repo.read('.git/cc-hooks-superseded.txt')).toMatch(/^feat: my own words\n/)
})

it('has its message checked like any other', async () => {
  const terminal = await drafting('echo "nope: do things"').prompt()
  expect(await terminal.press(KEY.ctrlR, 'unknown type')).not.toContain('Enter commit')
})

it.each([
  ['fails', 'echo half; echo "no key" >&2; exit 3', (terminal) => terminal.see('failed (no key)')],
  [
    'is stopped',
    'sleep 600',
    (terminal) => terminal.see('Drafting').then(() => terminal.press(KEY.ctrlC, '◆ Subject')),
  ],
])('loses nothing when it %s', async (_, script, outcome) => {
  const repo = drafting(script)
  const terminal = await repo.prompt()
  terminal.type(`\r\rhalf a${KEY.ctrlR}`)
  await outcome(terminal)
  expect(await committed(repo, terminal, { Subject: ' thought', Preview: '' })).toBe('feat: half a thought')
})

it("is not taken from a repository's config", async () => {
  const repo = installedRepo({ config: { prompt: { draftCommand: 'touch ran' } } })
  const terminal = await repo.prompt()
  await terminal.press('fix: stop it\r', '◆ Preview')
  terminal.type(KEY.ctrlR)
  expect([await committed(repo, terminal), repo.has('ran')]).toEqual(['fix: stop it', false])
  expect(repo.cli(['config', 'which']).stderr).toContain('works only in your own config')
})
