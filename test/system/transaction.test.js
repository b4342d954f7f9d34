import { chmodSync, lstatSync, readdirSync, readFileSync, readlinkSync, renameSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it, onTestFinished, vi } from 'vitest'
import { writeAtomically } from '../../src/system/files.ts'
import { applyTransaction } from '../../src/system/transaction.ts'
import { emptyFolder } from '../support/repo.js'

function contentsOf(path) {
  const stats = lstatSync(path)
  if (stats.isSymbolicLink()) return { link: readlinkSync(path) }
  if (stats.isFile()) return [stats.mode, readFileSync(path, 'utf8')]
  return Object.fromEntries(readdirSync(path).map((name) => [name, contentsOf(join(path, name))]))
}

function capturedStdout() {
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true)
  onTestFinished(() => write.mockRestore())
  return () => write.mock.calls.join('')
}

const fail = (text) => () => {
  throw new Error(text)
}
const step = (apply, more) => ({ description: 'a step', apply, ...more })
const FAILING = step(fail('it broke'))

it('puts back files, modes, links and folders, and removes what is new', async () => {
  const folder = emptyFolder().writeAll({ a: 'a', target: 'target', 'state/deep/b': 'b', 'hooks/c': 'c', mode: '' })
  const at = (name) => folder.file(name)
  symlinkSync('target', at('through'))
  symlinkSync('../a', at('hooks/link'))
  const before = contentsOf(folder.path)
  const steps = [
    ...['a', 'through', 'new/deep/file'].map((name) =>
      step(() => writeAtomically(at(name), 'x'), { paths: [at(name)] }),
    ),
    step(() => chmodSync(at('mode'), 0o755), { paths: [at('mode')] }),
    step(() => rmSync(at('state'), { recursive: true }), { paths: [at('state')] }),
    step(() => renameSync(at('hooks/c'), at('hooks/d'))),
    step(() => writeAtomically(at('hooks/link'), 'x', { replacesLink: true })),
    FAILING,
  ]
  await expect(applyTransaction(steps, { name: 'The job', paths: [at('hooks')] })).rejects.toMatchObject({
    message: 'it broke\nThe job was undone.',
    exitCode: 1,
  })
  expect(contentsOf(folder.path)).toEqual(before)
})

it('goes on past an undo that fails, and names all that is left', async () => {
  const folder = emptyFolder().writeAll({ a: 'a', 'sub/b': 'b' })
  const steps = [
    step(() => folder.write('a', 'x'), { paths: [folder.file('a')] }),
    step(() => [rmSync(folder.file('sub'), { recursive: true }), folder.write('sub', '')], {
      paths: [folder.file('sub/b')],
    }),
    { ...FAILING, undo: fail('it is locked') },
  ]
  await expect(applyTransaction(steps, { name: 'The job', leftovers: () => ['c has changed'] })).rejects.toThrow(
    /but this is left:\n {2}could not undo the step: a step\n {4}it is locked\n {2}\S+b was not restored: .*\n {2}c has changed$/,
  )
  expect(folder.read('a')).toBe('a')
})

it('prints no step until the result has passed its check', async () => {
  const stdout = capturedStdout()
  const done = []
  const steps = [step(() => done.push('apply'), { undo: () => done.push('undo') })]
  await expect(applyTransaction(steps, { name: 'The job', check: fail('wrong') })).rejects.toThrow('wrong\nThe job')
  await applyTransaction(steps, { name: 'The job', check: fail('not reached'), dryRun: true })
  await applyTransaction(steps, { name: 'The job', check: () => done.push('check') })
  expect([done, stdout()]).toEqual([['apply', 'undo', 'apply', 'check'], 'would a step\n✔ a step\n'])
})

it.each(['SIGHUP', 'SIGINT', 'SIGTERM'])('stops after the step that %s interrupts, and undoes it', async (signal) => {
  const listeners = process.listenerCount(signal)
  const done = []
  const steps = [
    step(() => process.kill(process.pid, signal), { undo: () => done.push('undo') }),
    step(() => done.push('next')),
  ]
  await expect(applyTransaction(steps, { name: 'The job' })).rejects.toMatchObject({
    message: `stopped by ${signal}.\nThe job was undone.`,
    exitCode: 130,
  })
  expect([done, process.listenerCount(signal)]).toEqual([['undo'], listeners])
})
