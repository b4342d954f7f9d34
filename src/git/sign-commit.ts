import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { EXIT, reasonOf, UserError } from '../text/errors.ts'
import { bytesOf, type CommitObject, headerOf, isSignature, readCommitObjects } from './commit-object.ts'
import { gitConfig } from './config.ts'
import type { Repository } from './repository.ts'
import { askGit, git } from './run.ts'

const DEFAULT_PROGRAMS: Record<string, string> = { openpgp: 'gpg', x509: 'gpgsm', ssh: 'ssh-keygen' }

// ssh-keygen is given the text in the file that its last argument names, and the others on stdin.
const RELAY = `#!/bin/sh
if [ "$1" = -Y ]; then
  for file; do :; done
  cat "$CC_HOOKS_TO_SIGN" >"$file" && exec "$CC_HOOKS_SIGNER" "$@"
else
  cat >/dev/null && exec "$CC_HOOKS_SIGNER" "$@" <"$CC_HOOKS_TO_SIGN"
fi
`

export type Sign = (commit: CommitObject) => CommitObject

/**
 * Calls `work` with a function that signs a commit with the key and the program that Git is set to use.
 *
 * Git signs only commits that it builds itself, and those lose extra headers such as `mergetag`, and have their author's
 * name tidied. So Git signs a stand-in through a relay, which hands the signing program our commit in its place.
 */
export function withSigner<Result>({ root, gitDir }: Repository, work: (sign: Sign) => Result): Result {
  const format = gitConfig('gpg.format', root) ?? 'openpgp'
  const folder = mkdtempSync(join(gitDir, 'cc-hooks-signing-'))
  const relay = join(folder, 'relay')
  const env = { CC_HOOKS_SIGNER: programFor(format, root), CC_HOOKS_TO_SIGN: join(folder, 'commit') }

  function sign(commit: CommitObject): CommitObject {
    writeFileSync(env.CC_HOOKS_TO_SIGN, bytesOf(commit))
    const args = ['-c', `gpg.${format}.program=${relay}`, 'commit-tree', '-S', headerOf(commit, 'tree') ?? '']
    try {
      const [standIn] = readCommitObjects([git(args, { cwd: root, env, input: 'stand-in\n' })], root)
      return { ...commit, headers: [...commit.headers, ...(standIn?.headers.filter(isSignature) ?? [])] }
    } catch (error) {
      const cause = reasonOf(error).replace(/^git -c failed: /, '')
      throw new UserError(`signing failed: ${cause}\nFix that, or add --no-gpg-sign.`, EXIT.failed)
    }
  }

  try {
    writeFileSync(relay, RELAY, { mode: 0o700 })
    return work(sign)
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

/** `gpg.program` is another name for `gpg.openpgp.program`, and the later one wins. */
function programFor(format: string, cwd: string): string {
  const key = format === 'openpgp' ? '^gpg\\.(openpgp\\.)?program$' : `^gpg\\.${format}\\.program$`
  const last = askGit(['config', '--path', '--get-regexp', key], { cwd })?.split('\n').at(-1)
  return last?.replace(/^\S+ /, '') ?? DEFAULT_PROGRAMS[format] ?? format
}
