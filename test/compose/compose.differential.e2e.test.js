import fc from 'fast-check'
import { expect, it } from 'vitest'
import { SEED } from '../support/engine.js'
import { LAYOUTS } from '../support/layouts.js'
import { newRepo } from '../support/repo.js'

const PATHS = ['top', 'sub/a', 'sub/b c', 'sub/deep/é']
const HOOKS = ['pre-commit', 'prepare-commit-msg', 'commit-msg', 'post-commit', 'post-rewrite']

const STATES = {
  same: () => {},
  edited: (repo, path) => repo.write(path, 'edited'),
  staged: (repo, path) => repo.stage(path, 'staged'),
  'staged, then edited': (repo, path) => repo.stage(path, 'staged').write(path, 'edited'),
  deleted: (repo, path) => repo.run('rm', [path]),
  removed: (repo, path) => repo.git('rm', '-q', path),
  renamed: (repo, path) => repo.git('mv', path, `${path}.moved`),
  'with a new file': (repo, path) => repo.write(`${path}.new`, 'new'),
}

const trials = fc.record({
  states: fc.tuple(...PATHS.map(() => fc.constantFrom(...Object.keys(STATES)))),
  folder: fc.constantFrom('.', 'sub', 'sub'),
  flags: fc.subarray(['--amend', '--allow-empty', '--no-verify', '--signoff', '--include'], { maxLength: 2 }),
  paths: fc.constantFrom([], [], ['.'], ['--', 'a'], ['..'], [':/top'], ['deep', 'b c'], ['--', '*a'], [':!a']),
})

it.each(['plain', 'a linked worktree', 'a submodule', 'a separate Git directory'])(
  'git cc commits the same tree and runs the same hooks as git commit, in %s',
  (layout) => {
    const seed = newRepo()
    for (const path of PATHS) seed.stage(path, `base of ${path}`)
    const repo = LAYOUTS[layout](seed.history('feat: start'))
    const hooks = repo.git('rev-parse', '--git-path', 'hooks')
    const note = (hook) => `echo "${hook} $PWD $(git diff --cached --name-status --no-renames)" >> "$HOME/hooks"`
    for (const hook of HOOKS) repo.script(`${hooks}/${hook}`, note(hook))
    repo.cli(['install'])
    const start = repo.git('rev-parse', 'HEAD')

    function outcome(command, { states, folder, flags, paths }) {
      repo.run('sh', ['-c', `git reset -q --hard ${start} && git clean -qfd; : > "$HOME/hooks"`])
      for (const [index, state] of states.entries()) STATES[state](repo, PATHS[index])
      const { status } = repo.at(folder).run('git', [command, '-m', 'fix: it', ...flags, ...paths])
      const result = repo.run('sh', ['-c', 'git log --format="%T %B"; git status --porcelain']).stdout
      // Where Git would refuse, `git cc` may say so before any hook runs.
      return { isCommitted: status === 0, result, hooks: status === 0 && repo.home.read('hooks') }
    }

    const property = fc.property(trials, (trial) => {
      expect(outcome('cc', trial)).toEqual(outcome('commit', trial))
    })
    fc.assert(property, {
      seed: SEED + layout.length,
      numRuns: Number(process.env.TEST_RUNS ?? 10),
      endOnFailure: true,
    })
  },
  600_000,
)
