// Installs the hooks in a scratch repository and commits there.
import { spawnSync } from 'node:child_process'
import { CLI, scratchRepo } from './scratch-repo.js'

const repo = scratchRepo()

function run(shown, program, ...args) {
  console.log(`\n$ ${shown}`)
  return spawnSync(program, args, { ...repo, stdio: 'inherit' }).status === 0
}

const commitWith = (message) => run(`git commit -m "${message}"`, 'git', 'commit', '-m', message)
const hasPerson = process.stdin.isTTY && process.stderr.isTTY && !process.env.CI && process.env.TERM !== 'dumb'

if (!run('cc-hooks install', process.execPath, CLI, 'install')) process.exit(1)
const isCommitted = hasPerson
  ? run('git commit', 'git', 'commit')
  : !commitWith('did things') && commitWith('feat: add login')
process.exitCode = isCommitted && run('git log', 'git', 'log') ? 0 : 1
