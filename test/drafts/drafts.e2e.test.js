import fc from 'fast-check'
import { expect, it } from 'vitest'
import { openDrafts, reportVerdict } from '../../src/drafts/drafts.ts'
import { findRepository } from '../../src/git/repository.ts'
import { SEED } from '../support/engine.js'
import { newRepo } from '../support/repo.js'

const wordsIn = (text) => text.match(/\bw\d+\b/g) ?? []

const steps = fc.array(
  fc.oneof(
    { weight: 1, arbitrary: fc.record({ by: fc.constantFrom('switch', 'reset') }) },
    {
      weight: 6,
      arbitrary: fc.record({
        by: fc.constantFrom('prompt', 'git cc', 'editor', '-m', '--no-verify'),
        offer: fc.constantFrom('continue', 'continue', 'discard', 'ignore'),
        end: fc.constantFrom('commit', 'amend', 'reject', 'fail', 'cancel'),
        hasBody: fc.boolean(),
      }),
    },
  ),
  { minLength: 4, maxLength: 12 },
)

/** A user in a real repository, who reports the events that the hooks and `git cc` would, and knows each word's fate. */
function user() {
  const repo = newRepo().history('fix: base')
  const repository = findRepository(repo.path)
  const owed = new Set()
  const committed = new Set()
  let count = 0
  const fresh = () => `w${++count}`
  const owe = (message) => wordsIn(message).map((word) => owed.add(word))
  const release = (message) => wordsIn(message).map((word) => owed.delete(word))

  async function takeOffer(run, offer) {
    const drafts = openDrafts(repository, { run })
    const offered = drafts.pending?.message ?? ''
    expect(wordsIn(offered).filter((word) => committed.has(word))).toEqual([])
    if (!offered || offer === 'ignore') return { drafts }
    drafts.report({ type: offer === 'discard' ? 'discarded' : 'retried' })
    if (offer === 'discard') release(offered)
    return { drafts, start: offer === 'continue' ? offered : undefined }
  }

  async function attempt({ by, offer, end, hasBody }) {
    const isOffered = ['prompt', 'git cc', 'editor'].includes(by)
    const run = isOffered ? `run ${++count}` : undefined
    const { drafts, start } = isOffered ? await takeOffer(run, offer) : {}
    const message = start ? `${start} ${fresh()}` : `fix: ${fresh()}${hasBody ? `\n\n${fresh()}` : ''}`
    if (by === 'prompt' || by === 'git cc') {
      drafts.report({ type: 'typed', message })
      owe(message)
      if (end !== 'cancel') drafts.report({ type: 'confirmed', message })
    }
    if (end === 'cancel') return
    if (by !== '--no-verify') {
      const isOnlyCopy = by === 'editor' || by === 'prompt'
      reportVerdict(repository, { type: end === 'reject' ? 'rejected' : 'accepted', message, isOnlyCopy }, run)
      if (isOnlyCopy || end === 'reject') owe(message)
    }
    if (end === 'reject' || end === 'fail') return
    repo.commit(message, end === 'amend' ? ['--amend'] : [])
    release(message)
    for (const word of wordsIn(message)) committed.add(word)
    if (by === 'git cc') drafts.report({ type: 'committed' })
  }

  return {
    async take(step) {
      if (step.by === 'switch') repo.git('checkout', '-q', '-b', `side${++count}`, 'main')
      else if (step.by === 'reset') repo.run('git', ['reset', '-q', '--hard', 'HEAD~'])
      else await attempt(step)
    },
    /** What is still owed after every offer has been seen, and the file of superseded messages read. */
    async missing() {
      while ((await takeOffer('last', 'discard')).drafts.pending);
      if (repo.has('.git/cc-hooks-superseded.txt')) release(repo.read('.git/cc-hooks-superseded.txt'))
      return [...owed]
    },
  }
}

it('gives back all words that were neither committed nor discarded, and offers none that were committed', async () => {
  const property = fc.asyncProperty(steps, async (sequence) => {
    const { take, missing } = user()
    for (const step of sequence) await take(step)
    expect(await missing()).toEqual([])
  })
  await fc.assert(property, { seed: SEED, numRuns: Number(process.env.TEST_RUNS ?? 60) })
}, 600_000)
