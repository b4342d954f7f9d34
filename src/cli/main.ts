import { resolve } from 'node:path'
import { say, tell } from '../system/output.ts'
import { ownCommand, VERSION } from '../system/package.ts'
import { withHome } from '../system/paths.ts'
import { runMain } from '../system/run-main.ts'
import { codeOf, EXIT, UserError } from '../text/errors.ts'
import { didYouMean } from '../text/nearest.ts'
import type { Command } from './command.ts'
import { helpFor, overview } from './help.ts'
import { parseFlags } from './parse-flags.ts'
import { COMMANDS } from './table.ts'

async function main(argv: string[]): Promise<number> {
  const { config, isVerbose, rest } = takeGlobalFlags(argv)
  const [name, ...args] = rest
  if (name === '--version' || name === '-V' || (!name && isVerbose)) return print(VERSION)
  if (!name && process.env.npm_command === 'exec') {
    tell('no command was given. npx takes a flag that comes first, unless you add "--": npx --no -- cc-hooks -g')
  }
  if (!name || ['help', '--help', '-h'].includes(name)) {
    return print(args[0] ? helpFor(commandNamed(args[0])) : overview(COMMANDS))
  }

  const command = commandNamed(name)
  const call = parseFlags(command, args)
  if (call.has('help')) return print(helpFor(command))
  // Both go through the environment, so that the hooks of a commit made from here get them too.
  const path = call.text('config') ?? config
  if (path) process.env.CC_HOOKS_CONFIG = resolve(call.text('cwd') ?? '.', withHome(path))
  if (isVerbose || (call.has('verbose') && !command.flags.some((flag) => flag.name === 'verbose'))) {
    process.env.CC_HOOKS_LOG ||= 'debug'
  }
  return command.run(call, COMMANDS)
}

function takeGlobalFlags(argv: string[]): { config?: string; isVerbose?: boolean; rest: string[] } {
  const [first = '', second] = argv
  if (first === '-v' || first === '--verbose') return { ...takeGlobalFlags(argv.slice(1)), isVerbose: true }
  const [, flag, inline] = /^(--config(?:-file)?|-f)(?:=(.*))?$/s.exec(first) ?? []
  if (!flag) return { rest: argv }
  if (!(inline ?? second)) throw new UserError(`${flag} needs a value: PATH.`)
  return { config: inline ?? second, ...takeGlobalFlags(argv.slice(inline ? 1 : 2)) }
}

function commandNamed(word: string): Command {
  const command = COMMANDS.find(({ name, short }) => word === name || word === short)
  if (command) return command
  const names = COMMANDS.filter(({ isHidden }) => !isHidden).map(({ name }) => name)
  const [kind, known] = word.startsWith('-')
    ? ['flag', ['--config', '--verbose', '--version', '--help']]
    : ['command', [...names, 'help']]
  throw new UserError(`unknown ${kind} "${word}".${didYouMean(word, known)} See: ${ownCommand('help')}`)
}

function print(text: string): number {
  say(text)
  return EXIT.ok
}

// When a reader such as `head` has had enough, the command still ends with its own exit code.
process.stdout.on('error', (error) => {
  if (codeOf(error) === 'EPIPE') return
  process.stderr.write(`cc-hooks: cannot write the output: ${error.message}\n`)
  process.exit(EXIT.cannotRun)
})

runMain(() => main(process.argv.slice(2)))
