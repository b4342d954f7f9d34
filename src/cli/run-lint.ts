import { resolve } from 'node:path'
import { describeConfig } from '../config/describe.ts'
import { lint } from '../lint/lint.ts'
import type { MessageSource } from '../lint/options.ts'
import { rewordAdviser } from '../reword/lint-advice.ts'
import { isFolder } from '../system/files.ts'
import { log } from '../system/log.ts'
import { say, toJson } from '../system/output.ts'
import { VERSION } from '../system/package.ts'
import { EXIT, UserError } from '../text/errors.ts'
import { Call, dashed, type FlagValues } from './command.ts'
import { loadRules, ruleArguments } from './shared-flags.ts'
import { readStdinMessage } from './stdin.ts'

/** Turns the flags of `lint`, which are commitlint's and a few more, into its options. */
export async function runLint(given: Call): Promise<number> {
  const call = given.has('options') ? await withOptionsFile(given) : given
  if (call.has('version')) {
    say(VERSION)
    return EXIT.ok
  }
  const cwd = resolve(call.text('cwd') ?? '.')
  if (!isFolder(cwd)) throw new UserError(`--cwd ${cwd} is not a folder. Check the path.`)
  const config = await loadRules(call, cwd)
  if (call.has('print-config')) {
    say(toJson(describeConfig(config), call.text('print-config') === 'json' ? undefined : 2))
    return EXIT.ok
  }
  const status = await lint(config, {
    source: sourceOf(call),
    cwd,
    adviser: rewordAdviser(cwd, config.branch, ruleArguments(call)),
    ci: call.has('ci'),
    fix: call.has('fix'),
    dryRun: call.has('dry-run'),
    format: call.text('format'),
    strict: call.has('strict'),
    quiet: call.has('quiet'),
    verbose: call.has('verbose'),
    color: call.choice('color'),
    helpUrl: call.text('help-url'),
  })
  if (status !== EXIT.ok) for (const warning of config.leftOut) log('config', 'warn', warning)
  return status
}

function sourceOf(call: Call): MessageSource {
  const given = (...names: string[]) => names.find((name) => call.has(name))
  const bounds = given('last', 'from', 'to', 'from-last-tag', 'path')
  const range = given('title') ?? bounds ?? given('ci')
  const file = given('edit', 'env')
  const clash =
    (given('title') && bounds) ||
    (given('last') && given('from', 'to')) ||
    (given('last', 'title', 'ci') && file) ||
    (range && !file && given('fix'))
  if (clash) throw new UserError(`--${clash} cannot be combined with --${range}. Give one of them.`)
  if (file && range) log('lint', 'warn', `--${range} is ignored, as --${file} names the message to check.`)
  if (file) return { kind: 'file', path: call.text('edit'), variable: call.text('env') }
  if (call.has('title')) return { kind: 'title', text: call.text('title') }
  if (!range) return { kind: 'stdin', read: () => readStdinMessage('Pipe one in, or use --edit, --last or --from.') }
  return {
    kind: 'history',
    from: call.text('from'),
    to: call.text('to'),
    last: call.has('last'),
    fromLastTag: call.has('from-last-tag'),
    paths: call.list('path').filter(Boolean),
    logArgs: (call.text('git-log-args') ?? '').split(' ').filter(Boolean),
  }
}

/** `--options FILE` gives defaults for the other flags. */
async function withOptionsFile(call: Call): Promise<Call> {
  const { readConfigFile } = await import('../config/load/file.ts')
  const { openSession } = await import('../config/session.ts')
  const path = resolve(call.text('options') ?? '')
  const flags = call.command.flags
  const values: FlagValues = {}
  for (const [key, value] of Object.entries(await readConfigFile(path, 'commitlint', openSession()))) {
    const flag = flags.find(({ name, short }) => name === dashed(key) || short === key)
    if (flag) values[flag.name] = typeof value === 'boolean' ? value : [value].flat().map(String)
    else log('config', 'warn', `${path}: not honoured: ${key}`)
  }
  return new Call(call.command, call.args, { ...values, ...call.values })
}
