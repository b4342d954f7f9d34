import type { Command } from '../command.ts'

export const SUGGEST: Command = {
  name: 'suggest',
  summary: 'Guess the header for what is staged, and for your words',
  args: '[words...]',
  flags: [{ name: 'json', help: 'Print {types, scopes, subject, ticket, header, …}, the lists best first' }],
  examples: ['cc-hooks suggest', 'cc-hooks suggest --json', 'cc-hooks suggest -- reject CR in names'],
  async run(call) {
    const { printGuess } = await import('../print-guess.ts')
    return printGuess(process.cwd(), call.args.join(' ').trim(), call.has('json'))
  },
}
