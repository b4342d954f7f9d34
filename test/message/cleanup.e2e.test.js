import fc from 'fast-check'
import { expect, it } from 'vitest'
import { cleanUp, WHITESPACE_ONLY } from '../../src/message/cleanup.ts'
import { gitTrailers } from '../../src/message/trailers.ts'
import { SEED } from '../support/engine.js'
import { newRepo } from '../support/repo.js'

it('cleans a message as git stripspace does', () => {
  const repo = newRepo()
  const text = fc.string({
    unit: fc.constantFrom('a', '#', ';', ' ', '\t', '\r', '\n', '\n', '\f', '\v', '\u00a0', 'é'),
    maxLength: 40,
  })
  fc.assert(
    fc.property(text, fc.boolean(), fc.constantFrom('#', ';'), (input, stripsComments, comment) => {
      const { stdout } = repo.run(
        'git',
        ['-c', `core.commentChar=${comment}`, 'stripspace', ...(stripsComments ? ['-s'] : [])],
        { input },
      )
      expect(cleanUp(input, { ...WHITESPACE_ONLY, stripsComments, comment }).text).toBe(stdout.replace(/\n$/, ''))
    }),
    { seed: SEED, numRuns: Number(process.env.TEST_RUNS ?? 60) },
  )
})

it('finds the trailers that git interpret-trailers finds', () => {
  const repo = newRepo()
  const line = fc.constantFrom(
    '',
    '',
    'some prose',
    'Refs: 1',
    'Acked-by : A',
    'Signed-off-by: D',
    '# note',
    '---',
    '(cherry picked from commit abc)',
  )
  fc.assert(
    fc.property(fc.array(line, { maxLength: 8 }), (lines) => {
      const input = `${['fix: a', ...lines].join('\n')}\n`
      expect(gitTrailers(input)).toEqual(
        repo.run('git', ['interpret-trailers', '--parse'], { input }).stdout.split('\n').filter(Boolean),
      )
    }),
    { seed: SEED, numRuns: Number(process.env.TEST_RUNS ?? 60) },
  )
})
