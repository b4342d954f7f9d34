import { describe, expect, it } from 'vitest'
import { seeded, seeds } from '../../reword/support.js'
import { printedCommand, runInShell } from '../../support/printed.js'
import { emptyFolder } from '../../support/repo.js'
import { RUNNERS } from './runners.js'

/** A history in which every message is bad, so that a report lists exactly the commits that a run blames. */
function newGraph() {
  const commits = [undefined]
  const ancestors = (...marks) => new Set(marks.flatMap((mark) => [...(commits[mark]?.ancestors ?? [])]))
  return {
    ancestors,
    add(parents, message = 'junk') {
      const mark = commits.length
      commits.push({ parents, message: `${message} ${mark}`, ancestors: new Set([...ancestors(...parents), mark]) })
      return mark
    },
    /** Writes a bare repository with these refs, and returns its URL and each mark's id. */
    publish(folder, refs) {
      const stream = commits.flatMap((commit, mark) => {
        if (!commit) return []
        const parents = commit.parents.map((parent, index) => `${index ? 'merge' : 'from'} :${parent}\n`).join('')
        return `commit refs/keep/${mark}\nmark :${mark}\ncommitter Bo <b@example.com> ${1e9 + mark} +0000\ndata <<E\n${commit.message}\nE\n${parents}\n`
      })
      const resets = Object.entries(refs).flatMap(([ref, mark]) => (mark ? `reset refs/${ref}\nfrom :${mark}\n\n` : []))
      const script = 'git init -q --bare; git fast-import --quiet --export-marks=marks; cat marks'
      const { stdout } = folder.run('sh', ['-ec', script], { input: [...stream, ...resets].join('') })
      const ids = Object.fromEntries([...stdout.matchAll(/:(\d+) (\w+)/g)].map(([, mark, id]) => [mark, id]))
      return { url: `file://${folder.path}`, ids }
    },
  }
}

/** Grows main, develop and a topic branch, which merge each other, and then picks what the run is for. */
function playRun(pick, runner) {
  const one = (...choices) => choices[pick(choices.length)]
  const graph = newGraph()
  const tips = { main: graph.add([graph.add([])]) }
  const commit = (name, count = 1) => {
    for (let left = count; left > 0; left--) tips[name] = graph.add([tips[name]])
  }
  const merge = (name, source) => {
    if (graph.ancestors(tips[name]).has(tips[source])) return
    tips[name] = graph.add([tips[name], tips[source]], one(`merge ${source} as`, 'junk'))
  }
  tips.develop = graph.add([tips.main])
  const stale = { ...tips }
  commit('main', pick(3))
  const kind = one(...(runner.kinds ?? ['request', 'request', 'push']))
  const parent = kind === 'comment' ? 'main' : one('main', 'main', 'develop')
  tips.topic = graph.add([tips[parent]])
  const older = { ...tips }
  for (let steps = 2 + pick(4); steps > 0; steps--) {
    one(
      () => commit('topic'),
      () => commit('main', 2),
      () => commit('develop'),
      () => merge('topic', parent),
      () => merge('topic', 'main'),
      () => merge('develop', 'main'),
    )()
  }
  commit('topic', pick(2))

  const run = { kind, branch: 'topic', isShallow: pick(2) === 0 }
  if (kind === 'push') {
    run.branch = one('topic', 'topic', 'main')
    const isForced = pick(3) === 0
    run.before = isForced
      ? graph.add([older[run.branch]])
      : one(older[run.branch], run.branch === 'topic' ? undefined : older.main)
    commit(run.branch, 1 + pick(3))
  } else {
    run.target = kind === 'comment' ? 'main' : one(parent, 'main')
    if (kind === 'request' && pick(4) === 0) [run.branch, run.target] = one(['develop', 'main'], ['main', 'develop'])
    if (run.branch !== 'topic') commit(run.branch)
    run.isFork = run.branch === 'topic' && kind !== 'queue' && !runner.hasNoForks && pick(2) === 0
    run.targetTip = tips[run.target]
    run.base = one(older[run.target], run.targetTip)
    const common = graph.ancestors(run.targetTip)
    run.mergeBase = Math.max(...[...graph.ancestors(tips[run.branch])].filter((mark) => common.has(mark)))
    if (kind === 'queue') {
      run.base = graph.add([graph.add([run.targetTip])])
      tips.topic = graph.add([run.base, tips.topic])
    }
    run.merge = graph.add([run.targetTip, tips[run.branch]])
  }
  run.head = tips[run.branch]

  const without = (marks) => [...graph.ancestors(run.head)].filter((mark) => !graph.ancestors(...marks).has(mark))
  const isDefaultPush = kind === 'push' && run.branch === 'main'
  const shared = isDefaultPush ? [run.before] : [tips.main, tips.develop]
  if (kind === 'push') run.pushed = without([...shared, run.before]).sort((a, b) => a - b)
  const expected = {
    required: isDefaultPush && !runner.knowsBefore ? [run.head] : (run.pushed ?? without(shared)),
    ofTarget: graph.ancestors(isDefaultPush ? run.before : (run.targetTip ?? tips.main)),
    ofLongLived: graph.ancestors(...shared),
  }
  return { graph, tips, stale, run, expected }
}

/** Rare histories: a stale base behind a merge; two fetches in a row, two merge bases, and a fork's branch of develop. */
const HARD_SEEDS = { 'GitHub Actions': [68], 'GitLab CI': [29, 64, 70] }

describe.each(Object.entries(RUNNERS))('lint --ci on %s', (name, runner) => {
  it.each([...seeds(2), ...(HARD_SEEDS[name] ?? [])])(
    "checks every new commit or exits 9, and blames none of the target's, seed %i",
    (seed) => {
      const { graph, tips, stale, run, expected } = playRun(
        seeded(seed * 31 + Object.keys(RUNNERS).indexOf(name)),
        runner,
      )
      const clone = emptyFolder()
      clone.home.write('.gitconfig', `${clone.home.read('.gitconfig')}[uploadpack]\nallowAnySHA1InWant\nallowFilter\n`)
      const heads = { 'heads/main': tips.main, 'heads/develop': tips.develop, 'heads/topic': !run.isFork && tips.topic }
      const { url, ids } = graph.publish(clone.at('../target'), {
        ...heads,
        'pull/1/head': run.head,
        'pull/1/merge': run.merge,
      })
      const withIds = (value) =>
        Array.isArray(value) ? value.map(withIds) : typeof value === 'number' ? ids[value] : value
      const { script, env, event } = runner.start({
        ...Object.fromEntries(Object.entries(run).map(([key, value]) => [key, withIds(value)])),
        url,
        // The fork's owner has merged the request into its own main.
        forkUrl:
          run.isFork && graph.publish(clone.at('../fork'), { 'heads/main': run.head, 'heads/topic': run.head }).url,
        staleUrl:
          name === 'Buildkite' &&
          graph.publish(clone.at('../stale'), { 'heads/main': stale.main, 'heads/develop': stale.develop }).url,
      })
      expect(clone.run('sh', ['-ec', script]), script).toMatchObject({ status: 0 })
      const GITHUB_EVENT_PATH = event && clone.home.write('event.json', event).file('event.json')
      const log = [JSON.stringify({ tips, run }), script]

      // Each fetch that a run prints is added to the job, as its reader would, until it prints no new one.
      for (const fetches = []; ; ) {
        const { status, stdout, stderr } = clone.cli(['lint', '--ci', '--format', 'json'], {
          env: { CI: 'true', GITHUB_EVENT_PATH, ...env },
        })
        const blamed = stdout ? JSON.parse(stdout).results.map(({ input }) => Number(/\d+$/.exec(input))) : []
        const story = log.concat(stderr, `blamed: ${blamed}`).join('\n')
        log.push(stderr)
        if (status !== 9) {
          expect([status, stderr], story).toEqual([
            blamed.length > 0 ? 1 : 0,
            expect.stringMatching(/checked \d+ commits?: .*\n$/),
          ])
          expect(blamed, story).toEqual(expect.arrayContaining(expected.required))
          expect(
            blamed.filter((mark) => expected.ofTarget.has(mark)),
            story,
          ).toEqual([])
        }
        const fetch = /: +git fetch|\n +git fetch/.test(stderr) && printedCommand(stderr, /: +git fetch|\n +git fetch/)
        if (!fetch || fetches.includes(fetch)) {
          expect(status, story).not.toBe(9)
          expect(
            blamed.filter((mark) => expected.ofLongLived.has(mark)),
            story,
          ).toEqual([])
          return
        }
        fetches.push(fetch)
        expect(runInShell(clone, fetch), story).toMatchObject({ status: 0 })
      }
    },
  )
})
