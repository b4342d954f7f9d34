import { parseArgs } from 'node:util'
import { ownCommand } from '../system/package.ts'
import { UserError } from '../text/errors.ts'
import { didYouMean, editDistance } from '../text/nearest.ts'
import { Call, type Command, dashed, type Flag, type FlagValues, flagsOf } from './command.ts'

const isOptional = (flag: Flag) => Boolean(flag.value?.startsWith('['))

/** Reads a command's arguments. Flags that are meant for Git keep their order and their spelling. */
export function parseFlags(command: Command, given: readonly string[]): Call {
  const flags = flagsOf(command)
  const options = Object.fromEntries(
    flags.map(
      (flag) =>
        [
          flag.name,
          { type: flag.value && !isOptional(flag) ? 'string' : 'boolean', ...(flag.short && { short: flag.short }) },
        ] as const,
    ),
  )
  // commitlint also takes `--fromLastTag` and `--color false`.
  const argv = command.passesOn ? [...given] : commitlintSpellings(given, flags)
  const { tokens } = parseArgs({ args: argv, options, strict: false, tokens: true })
  const values: FlagValues = {}
  const args: string[] = []
  const usage = (problem: string) => new UserError(`${problem} See: ${ownCommand(`help ${command.name}`)}`)
  const add = ({ name }: Flag, value: string) => {
    const known = values[name]
    values[name] = [...(Array.isArray(known) ? known : []), value]
  }
  // One edit from a flag of ours is a typo, which Git would answer with its whole usage.
  const isSlip = (word: string) => word.length > 3 && flags.some(({ name }) => editDistance(word, name) === 1)
  let awaiting: Flag | undefined
  let passedIndex = -1

  for (const token of tokens) {
    if (token.index === passedIndex) continue
    if (token.kind === 'positional') {
      if (awaiting) add(awaiting, token.value)
      else args.push(token.value)
      if (!awaiting?.value?.endsWith('...')) awaiting = undefined
      continue
    }
    awaiting = undefined
    if (token.kind === 'option-terminator') {
      if (command.passesOn) args.push('--')
      continue
    }
    const flag = flags.find(({ name }) => name === token.name)
    const negated =
      !command.passesOn && flags.find(({ name, value }) => `no-${name}` === token.name && !value?.match(/^[A-Z]/))
    const written = argv[token.index] ?? token.rawName
    if (flag?.value) {
      if (token.value === undefined && !isOptional(flag)) throw usage(`${token.rawName} needs a value: ${flag.value}.`)
      if (token.value === undefined) values[flag.name] = true
      else add(flag, token.value)
      if (token.value === undefined || flag.value.endsWith('...')) awaiting = flag
    } else if (flag) values[flag.name] = token.value !== 'false'
    else if (negated) values[negated.name] = false
    else if (command.passesOn && !isSlip(token.name)) {
      // In a group such as `-qSkey`, all from the first unknown letter on is Git's.
      args.push(written.startsWith('--') ? written : `-${written.slice(written.indexOf(token.name, 1))}`)
      passedIndex = token.index
    } else {
      throw usage(
        `unknown flag ${token.rawName}.${didYouMean(
          `--${token.name}`,
          flags.map(({ name }) => `--${name}`),
        )}`,
      )
    }
  }
  if (!values.help) checkArguments(command.args, args, usage)
  return new Call(command, args, values)
}

function commitlintSpellings(argv: readonly string[], flags: Flag[]): string[] {
  const result: string[] = []
  for (const arg of argv) {
    const previous = flags.find(({ name, short }) => [`--${name}`, `-${short}`].includes(result.at(-1) ?? ''))
    const respelt = arg.replace(/^--[a-zA-Z]+/, dashed)
    if (previous && !previous.value && /^(true|false)$/.test(arg)) result.splice(-1, 1, `--${previous.name}=${arg}`)
    else {
      result.push(
        !previous?.value && flags.some(({ name }) => respelt.split('=', 1).join() === `--${name}`) ? respelt : arg,
      )
    }
  }
  return result
}

function checkArguments(form = '', args: string[], usage: (problem: string) => Error): void {
  const slots = form.match(/<[^>]+>|\[[^\]]+\]/g) ?? []
  const missing = slots[args.length]
  if (missing?.startsWith('<')) throw usage(`missing ${missing}.`)
  if (args.length > slots.length && !form.includes('...')) throw usage(`unexpected argument "${args[slots.length]}".`)
}
