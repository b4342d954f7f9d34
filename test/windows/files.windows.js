import assert from 'node:assert/strict'
import { once } from 'node:events'
import { closeSync, openSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, it } from 'node:test'
import { Worker } from 'node:worker_threads'
import { findRepository } from '../../src/git/repository.ts'
import { writeAtomically } from '../../src/system/files.ts'
import { slashPath } from '../../src/system/paths.ts'
import { folderWith } from './support.js'

const HOLD_BRIEFLY = `
  const { openSync, closeSync } = require('node:fs')
  const { parentPort, workerData } = require('node:worker_threads')
  setTimeout(closeSync, 200, openSync(workerData))
  parentPort.postMessage('open')`

describe('files', () => {
  it('replaces a file that another program has open for a moment', async () => {
    const path = join(folderWith({ file: 'old' }), 'file')
    await once(new Worker(HOLD_BRIEFLY, { eval: true, workerData: path }), 'message')
    writeAtomically(path, 'new')
    assert.equal(readFileSync(path, 'utf8'), 'new')
  })

  it('gives up on a file that stays open, and leaves it whole', () => {
    const folder = folderWith({ file: 'old' })
    const path = join(folder, 'file')
    const descriptor = openSync(path)
    assert.throws(() => writeAtomically(path, 'new'), /It is unchanged. Close what has it open/)
    closeSync(descriptor)
    assert.deepEqual([readdirSync(folder), readFileSync(path, 'utf8')], [['file'], 'old'])
  })

  it("follows a linked worktree's path, which Git writes with forward slashes", () => {
    const main = folderWith({ '.git/worktrees/w/commondir': '../..\n' })
    const gitDir = join(main, '.git', 'worktrees', 'w')
    const root = folderWith({ '.git': `gitdir: ${gitDir.replaceAll('\\', '/')}\r\n`, 'sub/file': '' })
    assert.deepEqual(findRepository(join(root, 'sub')), { root, gitDir, commonDir: join(main, '.git') })
  })

  it('writes a path as Git does, whatever the case of the drive', () => {
    assert.equal(slashPath('c:/Project', 'C:\\project\\a b\\c'), 'a b/c')
  })
})
