import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Problem } from '../rules/judge.ts'
import { printable } from '../text/printable.ts'
import { firstLine } from '../text/words.ts'
import type { Reporter, Result } from './result.ts'

const CHUNK = 64 * 1024

/** XML cannot hold most controls even as entities, so `printable` spells them out first. */
function xml(text: string): string {
  return printable(text)
    .replace(/[\ufffe\uffff]/g, '\ufffd')
    .replace(/[<>&"'\t\n]/g, (char) => `&#${char.charCodeAt(0)};`)
}

function testCase({ commit, input, errors, warnings }: Result): string {
  const list = (problems: Problem[]) =>
    xml(problems.map((p) => `${p.line}:${p.column} ${p.message} (${p.name})`).join('\n'))
  const [first] = errors
  const failure = first
    ? `<failure type="${xml(first.name)}" message="${xml(first.message)}">${list(errors)}</failure>`
    : ''
  const output = warnings.length > 0 ? `<system-out>${list(warnings)}</system-out>` : ''
  return `<testcase classname="${commit ?? 'message'}" name="${xml(firstLine(input))}">${failure}${output}</testcase>\n`
}

/** The counts open the document, so the cases of a long history wait in a temporary file. */
export function junitReporter(): Reporter {
  const folder = mkdtempSync(join(tmpdir(), 'cc-hooks-'))
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }))
  const spool = openSync(join(folder, 'cases'), 'w+')
  let pending = ''
  return {
    add(result) {
      pending += testCase(result)
      if (pending.length > CHUNK) {
        writeFileSync(spool, pending)
        pending = ''
      }
      return ''
    },
    *finish({ messageCount, rejectedCount }) {
      const counts = `name="cc-hooks" tests="${messageCount}" failures="${rejectedCount}" errors="0"`
      yield `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites ${counts}>\n<testsuite ${counts}>\n`
      for (let position = 0, count = 1; count > 0; position += count) {
        const chunk = Buffer.allocUnsafe(CHUNK)
        count = readSync(spool, chunk, 0, CHUNK, position)
        yield chunk.subarray(0, count)
      }
      closeSync(spool)
      yield `${pending}</testsuite>\n</testsuites>\n`
    },
  }
}
