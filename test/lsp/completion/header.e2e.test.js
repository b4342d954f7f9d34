import { describe, expect, it, onTestFinished } from 'vitest'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { startLanguageServer } from '../../support/language-client.js'
import { CLI, newRepo } from '../../support/repo.js'

const applied = (text, edits) => TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits)
const own = (config) => ({ '.cc-hooksrc.json': { scopes: ['api'], ...config } })
const patterned = (headerPattern, headerCorrespondence, types = ['feat', 'fix']) => ({
  ...own(),
  '.commitlintrc.json': {
    parserPreset: { parserOpts: { headerPattern: headerPattern.source, headerCorrespondence } },
    rules: {
      'type-empty': [2, 'never'],
      'type-enum': [2, 'always', types],
      'subject-full-stop': [2, 'never', '.'],
    },
  },
})

/** Each has a config, a header that passes, and completions: the text with its cursor, the label, and the result. */
const FORMS = {
  'an emoji first': [
    own({ extends: 'gitmoji' }),
    '✨ feat(api): add it',
    ['fe|', 'feat', '✨ feat: '],
    ['✨ fe|', 'feat', '✨ feat: '],
    [':tada: fe|', 'feat', ':tada: feat: '],
    [':tada: feat(|', 'api', ':tada: feat(api): '],
    ['✨ feat|', 'feat(api)', '✨ feat(api): '],
    ['✨ f|x: a', 'fix', '✨ fix: a'],
    ['✨ feat: |', 'add it', '✨ feat: add it'],
  ],
  'a ticket and a colon first': [
    own({ header: { ticket: true, ticketStyle: 'colon' } }),
    'AB-1: feat: add it',
    ['|', 'fix', 'AB-1: fix: '],
    ['CD-2: |', 'fix', 'CD-2: fix: '],
    ['CD-2: fi|', 'fix', 'CD-2: fix: '],
    ['CD-2: fix(web,|', 'api', 'CD-2: fix(web,api): '],
    ['CD-2: feat: |', 'add it', 'CD-2: feat: add it'],
  ],
  'a pattern with a ticket in brackets': [
    patterned(/^\[([A-Z]+-\d+)\] (\w+)(?:\(([^)]+)\))?: (.+)$/, ['ticket', 'type', 'scope', 'subject']),
    '[AB-1] feat: add it',
    ['fi|', 'fix', '[AB-1] fix: '],
    ['[CD-2] |', 'fix', '[CD-2] fix: '],
    ['[CD-2] fix(|', 'api', '[CD-2] fix(api): '],
  ],
  'a pattern with the type in brackets': [
    patterned(/^\[([A-Z]+)\] #(\d+) (.+)$/, ['type', 'issue', 'subject'], ['FEAT', 'FIX']),
    '[FEAT] #12 Add it',
    ['|', 'FIX', '[FIX] #'],
    ['[F|', 'FIX', '[FIX] #'],
    ['[F|] #3 A', 'FIX', '[FIX] #3 A'],
    ['[FEAT] #3 |', 'Add it', '[FEAT] #3 Add it'],
  ],
  'a pattern with the ticket as its scope': [
    patterned(/^(\w+)\(([A-Z]+-\d+)\): (.+)$/, ['type', 'scope', 'subject']),
    'feat(AB-1): add it',
    ['fi|', 'fix', 'fix(AB-1): '],
  ],
  'a template with other brackets': [
    own({ template: '{type}[{scope}] - {message}' }),
    'feat[api] - add it',
    ['fix[web,|', 'api', 'fix[web,api] - '],
    ['fix[w|eb] - a', 'api', 'fix[api] - a'],
  ],
  'types that are emoji codes': [
    own({ types: { ':art:': { description: 'Form' }, ':bug:': null } }),
    ':art:: add it',
    [':a|', ':art:', ':art:: '],
    [':art:(|', 'api', ':art:(api): '],
  ],
}

describe.each(Object.entries(FORMS))('under %s', (_, [files, header, ...rows]) => {
  it('the server completes, describes and mends a header', async () => {
    const repo = newRepo({ files, branch: 'AB-1' }).history(header)
    const server = await startLanguageServer(CLI, { cwd: repo.path, env: repo.env })
    onTestFinished(server.stop)
    const document = server.open(repo.file('.git/COMMIT_EDITMSG'))
    const at = (character) => ({ line: 0, character })

    expect([await document.write(header), server.messages]).toEqual([[], []])
    const hover = await document.ask('hover', { position: at(header.search(/feat|art/i) + 1) })
    expect(hover?.contents.value).toMatch(/feature|Form/)
    await document.write(`${header}.`)
    const [fix] = await document.ask('codeAction', { range: { start: at(0), end: at(0) }, context: {} })
    expect(applied(`${header}.`, fix.edit.changes[document.uri])).toBe(header)

    // This waits until the history is read.
    await document.starters()
    for (const [marked, label, result] of rows) {
      const text = marked.replace('|', '')
      await document.write(text)
      const items = await document.ask('completion', { position: at(marked.indexOf('|')) })
      const item = items.find((candidate) => candidate.label === label)
      expect.soft([marked, item && applied(text, [item.textEdit])]).toEqual([marked, result])
    }
  })
})

it("offers the hook's hint where no rule has a fix, and each type where none can be guessed", async () => {
  const repo = newRepo({ files: FORMS['a pattern with a ticket in brackets'][0] })
  const server = await startLanguageServer(CLI, { cwd: repo.path, env: repo.env })
  onTestFinished(server.stop)
  const document = server.open(repo.file('.git/COMMIT_EDITMSG'))
  const text = '# note\nCD-2 fix: stop it\n\nWhy.'
  await document.write(text)
  const at = { line: 1, character: 0 }
  const fixes = await document.ask('codeAction', { range: { start: at, end: at }, context: {} })
  expect(fixes.map(({ edit }) => applied(text, edit.changes[document.uri]))).toEqual([
    '# note\n[CD-2] fix: stop it\n\nWhy.',
  ])
  await document.write('# note\nCD-2 did things')
  const choices = await document.ask('codeAction', { range: { start: at, end: at }, context: {} })
  expect(choices.map(({ title }) => title)).toEqual([
    'Change to "[CD-2] feat: did things"',
    'Change to "[CD-2] fix: did things"',
  ])
})
