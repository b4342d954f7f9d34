import fc from 'fast-check'
import { expect, it } from 'vitest'
import { SEED } from '../support/engine.js'
import { LAYOUTS } from '../support/layouts.js'
import { printedCommand, runInShell } from '../support/printed.js'
import { newRepo } from '../support/repo.js'

const PATHS = ['top', 'sub/a', 'sub/b c', 'sub/deep/é']
const HOOKS = ['pre-commit', 'prepare-commit-msg', 'commit-msg', 'post-commit', 'post-rewrite']

/** Shell lines that put the file `$f` into a state. */
const STATES = {
  same: ':',
  edited: 'echo edited > "$f"',
  staged: 'echo staged > "$f"; git add "$f"',
  'staged, then edited': 'echo staged > "$f"; git add "$f"; echo edited > "$f"',
  deleted: 'rm "$f"',
  removed: 'git rm -q "$f"',
  renamed: 'git mv "$f" "$f.moved"',
  'with a new file': 'echo new > "$f.new"',
}

/** What someone does in another terminal. */
const EVENTS = {
  none: ':',
  commit: 'echo other > other; git add other; git -c core.hooksPath=none commit -q -m "fix: other" other',
  switch: 'git checkout -q -B side',
  stage: 'echo other > other; git add other',
  stash: 'git stash -q',
}

const trials = fc.record({
  states: fc.tuple(...PATHS.map(() => fc.constantFrom(...Object.keys(STATES)))),
  folder: fc.constantFrom('.', 'sub', 'sub'),
  flags: fc.subarray(['--amend', '--allow-empty', '--no-verify', '--signoff', '--include'], { maxLength: 2 }),
  files: fc.constantFrom(
    [],
    [],
    ['-a'],
    ['-a'],
    ['.'],
    ['--', 'a'],
    ['..'],
    [':/top'],
    ['deep', 'b c'],
    ['--', '*a'],
    [':!a'],
  ),
  event: fc.constantFrom(...Object.keys(EVENTS)),
  // The event happens while the prompt is open, or between a try that a hook stopped and its retry.
  fails: fc.boolean(),
  retryFlags: fc.subarray(['--no-verify']),
})

/** One repository in which both commands are tried, each from the same start. */
function arrange(layout) {
  const seed = newRepo()
  for (const path of PATHS) seed.stage(path, `base of ${path}`)
  // Keeps the folder in every state.
  const repo = LAYOUTS[layout](seed.stage('sub/fixed').history('feat: start'))
  const hooks = repo.git('rev-parse', '--git-path', 'hooks')
  const note = (hook) => `echo "${hook} $PWD $(git diff --cached --name-status --no-renames)" >> "$HOME/hooks"`
  for (const hook of HOOKS) repo.script(`${hooks}/${hook}`, `${note(hook)}; ! rm "$HOME/fail-${hook}" 2> /dev/null`)
  repo.cli(['install'])
  const start = repo.git('rev-parse', 'HEAD')
  const shell = (lines) => repo.run('sh', ['-c', lines]).stdout
  return {
    repo,
    shell,
    reset: (states) =>
      shell(`git checkout -qf -B trial ${start}; git clean -qfd; git stash clear
        rm -f "$(git rev-parse --git-dir)"/cc-hooks-draft* "$HOME"/fail-*; : > "$HOME/hooks"
        ${states.map((state, index) => `f='${PATHS[index]}'; ${STATES[state]}`).join('\n')}`),
    state: () => shell('git log --format="%T %B"; git status --porcelain --branch; git diff; git diff --cached'),
    // Where Git would refuse, `git cc` may say so before any hook runs.
    hooksOf: (status) => status === 0 && repo.home.read('hooks'),
  }
}

/** `git commit` after the event. `git cc -a` also takes new files, and stages nothing if it fails. */
function withGit({ repo, shell, reset, state, hooksOf }, { states, folder, flags, files, event }) {
  reset(states)
  shell(EVENTS[event])
  const before = state()
  const stagesAll = files[0] === '-a'
  if (stagesAll) repo.git('add', '-A')
  const { status } = repo.at(folder).run('git', ['commit', '-m', 'fix: it', ...flags, ...(stagesAll ? [] : files)])
  return { before, result: { after: status === 0 ? state() : before, hooks: hooksOf(status) } }
}

/** Runs `git cc` to its question for the type, lets the event happen, and answers. */
async function askDuringEvent({ repo, shell }, { folder, flags, files, event }) {
  const terminal = repo
    .at(folder)
    .terminal('git', ['cc', '-m', 'it', '-t', 'unknown', ...flags, ...files], { columns: 300 })
  const wasAsked = (await terminal.see(/◆|cc-hooks: /)).includes('◆ Type')
  if (!wasAsked) return undefined
  shell(EVENTS[event])
  terminal.type('\x15fix\r')
  return { status: await terminal.exit(), output: terminal.screen() }
}

function failBeforeEvent({ repo, shell }, { folder, flags, files, event, retryFlags }) {
  repo.home.write('fail-prepare-commit-msg', '')
  repo.at(folder).run('git', ['cc', '-m', 'fix: it', ...flags, ...files])
  if (repo.home.has('fail-prepare-commit-msg')) return undefined
  shell(`${EVENTS[event]}; : > "$HOME/hooks"`)
  return repo.run('git', ['cc', '--retry', ...retryFlags])
}

async function compare(scene, trial) {
  const { repo, reset, state, hooksOf } = scene
  const { event, fails, flags, files, retryFlags } = trial
  const unmoved = () => withGit(scene, { ...trial, event: 'none' }).result
  reset(trial.states)
  let outcome = await (fails ? failBeforeEvent : askDuringEvent)(scene, trial)
  // It stopped before it had a message, so Git must have nothing to commit either.
  if (!outcome) return expect({ after: state(), hooks: false }).toEqual(unmoved())

  const isRefused = /while this command was waiting|HEAD has moved/.test(outcome.output)
  const movesHead = event === 'commit' || event === 'switch'
  if (fails) expect(isRefused).toBe(movesHead && (flags.includes('--amend') || files[0] === '-a'))
  else if (event !== 'stash') expect(isRefused).toBe(event !== 'none')
  const refusedState = isRefused && state()
  if (isRefused) {
    const advice = printedCommand(outcome.output, /send it with|amend this commit with/)
    outcome = runInShell(repo, [advice, ...(fails ? retryFlags : [])].join(' '))
  }
  const result = { after: state(), hooks: hooksOf(outcome.status) }
  const git = withGit(scene, { ...trial, flags: [...flags, ...(fails ? retryFlags : [])] })
  expect(result).toEqual(git.result)
  if (isRefused) expect(refusedState).toBe(git.before)
  // A stash that was let pass took nothing that was to be committed.
  else if (event === 'stash' && !fails) expect(result.after.split('##')[0]).toBe(unmoved().after.split('##')[0])
}

it.each(['plain', 'a linked worktree', 'a submodule', 'a separate Git directory'])(
  'git cc commits what git commit would and runs the same hooks, or refuses and loses nothing, in %s',
  async (layout) => {
    const scene = arrange(layout)
    const sensible = trials.filter(({ flags, files }) => !(flags.includes('--include') && files[0] === '-a'))
    await fc.assert(
      fc.asyncProperty(sensible, async (trial) => void (await compare(scene, trial))),
      { seed: SEED + layout.length, numRuns: Number(process.env.TEST_RUNS ?? 6), endOnFailure: true },
    )
  },
  600_000,
)
