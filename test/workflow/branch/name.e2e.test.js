import { spawnSync } from 'node:child_process'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { finishConfig } from '../../../src/config/merge/finish.ts'
import { branchHints } from '../../../src/suggest/branch.ts'
import { branchName, branchNameProblem, toBranchName } from '../../../src/workflow/branch/name.ts'
import { branchTemplate } from '../../../src/workflow/branch/template.ts'

const configOf = (settings = {}) =>
  finishConfig([{ source: 'own', kind: 'cc-hooks', settings }], { warn() {}, runsCode: false })

describe('a name', () => {
  it.each([
    ['Fix//the  bug..now', 'Fix/the-bug.now', 'Fix/the-bug.now'],
    ['-a-/.b./c.lock/d.lock.-', 'a/b/c/d', 'a/b/c/d'],
    ["don't añadir 登录", 'dont-añadir-登录', 'don-t-a-adir'],
    ['a@{b}~^:?*[\\ #1', 'a-b-1', 'a-b-1'],
  ])('from %j is %j, and %j under Rona', (text, ours, ronas) =>
    expect([toBranchName(text, false), toBranchName(text, true)]).toEqual([ours, ronas]),
  )

  it('is one that Git takes, whatever was typed', () => {
    const piece = fc.oneof(
      fc.constantFrom('.', '-', '/', '.lock', '@{', 'a', 'HEAD'),
      fc.string({ unit: 'binary', maxLength: 2 }),
    )
    fc.assert(
      fc.property(fc.array(piece), fc.boolean(), (pieces, followsRona) => {
        const name = toBranchName(pieces.join(''), followsRona)
        fc.pre(!branchNameProblem(name, []))
        expect(spawnSync('git', ['check-ref-format', '--branch', name]).status).toBe(0)
      }),
    )
  })

  it.each([
    ['PROJ-42', 'add login', 'fix/PROJ-42-add-login', 'PROJ-42'],
    ['eng-7', 'add login', 'fix/ENG-7-add-login', 'ENG-7'],
    ['#12', 'add login', 'fix/12-add-login', '#12'],
    ['404', 'page title', 'fix/issue-404-page-title', '#404'],
    ['AB#7', 'add login', 'fix/AB#7-add-login', 'AB#7'],
    ['', 'run a/b tests', 'fix/run-a-b-tests', undefined],
  ])('with the ticket %j and %j is %s, which is read back', (ticket, description, name, id) => {
    const config = configOf()
    const read = (text) => branchHints(text, config)
    expect(branchName(branchTemplate(config), { branch_type: 'fix', ticket, description }, read)).toBe(name)
    expect(read(name)).toMatchObject({ type: 'fix', ticket: id, subject: description.replace('/', ' ') })
  })
})

describe('a branch template', () => {
  it.each([
    ['{type}/{descriptoin}', 'column 8: unknown variable "descriptoin". Did you mean "description"?'],
    ['{type}/{description', '"{" is never closed'],
    ['{?ticket}{description}', 'this block is never closed'],
    ['{type}/{message}', 'cannot have {message}'],
  ])('%s is refused', (template, problem) =>
    expect(() => branchTemplate(configOf({ branch: { template } }))).toThrow(problem),
  )
})
