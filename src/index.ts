import { layersOfData } from './config/load/layers.ts'
import { loadConfig as load } from './config/load.ts'
import { finishConfig } from './config/merge/finish.ts'
import { openSession } from './config/session.ts'
import type { Config as ResolvedConfig, UserConfig } from './config/settings.ts'
import { formatMessage } from './message/format.ts'
import { emptyAnswers } from './message/message.ts'
import { parseMessage } from './message/parse.ts'
import { type ParsedMessage, toPlain } from './message/plain.ts'
import { isBreakingToken } from './message/sections.ts'
import { type LintResult, toLintResult } from './report/result.ts'
import { createLinter, grammarOf } from './rules/linter.ts'

export type { Provider } from './config/provider.ts'
export type { Rule } from './rules/rule.ts'
export type { LintResult, ParsedMessage, UserConfig }

/** A loaded config. Pass it on to `parse`, `lint` and `format`; only the keys named here are kept stable. */
export type Config = Pick<ResolvedConfig, 'types' | 'scopes' | 'rules' | 'warnings'>

/** Gives a config file its types. */
export function defineConfig(config: UserConfig): UserConfig {
  return config
}

/** Finds and merges the configs that apply in `cwd`, or loads the one at `path`. */
export function loadConfig(options: { cwd?: string; path?: string } = {}): Promise<Config> {
  return load({ cwd: options.cwd, path: options.path })
}

/** Parses any text without throwing. With a config, its template is the grammar. */
export function parse(message: string, config?: Config): ParsedMessage {
  return toPlain(parseMessage(message.replaceAll('\r\n', '\n'), config && grammarOf(loaded(config))))
}

/** Checks a message against a loaded config, against settings as a config file holds them, or against `recommended`. */
export async function lint(message: string, config: Config | UserConfig = {}): Promise<LintResult> {
  const linter = await createLinter(
    'sources' in config ? (config as ResolvedConfig) : await resolveSettings(config as UserConfig),
  )
  return toLintResult(await linter.lint(message))
}

/** Writes the parts that `parse` gives, with `: ` after each footer's token, and `!` only where no footer says so. */
export function format(parts: Partial<ParsedMessage>, config?: Config): string {
  if (parts.error && !parts.subject) throw new TypeError(`cannot format a message that did not parse: ${parts.error}`)
  const footers = parts.footers ?? []
  const answers = {
    ...emptyAnswers(),
    type: parts.type ?? '',
    scope: parts.scope ?? '',
    subject: parts.subject ?? '',
    body: parts.body ?? '',
    breaking: Boolean(parts.breaking) && !footers.some(({ token }) => isBreakingToken(token)),
    footers: footers.map(({ token, value }) => `${token}: ${value}`),
    fields: parts.fields ?? {},
  }
  return formatMessage(answers, config && loaded(config).template)
}

function loaded(config: Config): ResolvedConfig {
  if ('sources' in config) return config as ResolvedConfig
  throw new TypeError('the config must be one that loadConfig() returned; only lint() takes plain settings')
}

async function resolveSettings(settings: UserConfig): Promise<ResolvedConfig> {
  const session = openSession()
  return finishConfig(await layersOfData({ ...settings }, 'the given config', 'cc-hooks', session), session)
}
