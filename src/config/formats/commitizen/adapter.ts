import type { RuleSettings } from '../../../rules/rule.ts'
import { reasonOf } from '../../../text/errors.ts'
import { firstLine } from '../../../text/words.ts'
import { isMap } from '../../schema/validate.ts'
import type { Session } from '../../session.ts'
import type { Layer } from '../../settings.ts'
import { type Options, optionsOf, resolveOptions, textOf } from './options.ts'
import { readIssuePrefixes, readQuestions, readWording, withoutGaps } from './questions.ts'
import { readEmoji, readTypesAndScopes } from './types.ts'

const KNOWN_ADAPTER = /(^|[\\/])(cz-git|czg|cz-commitlint|cz-conventional-changelog|cz-customizable|git-cz)([\\/]|$)/
const TICKET_DETAILS = /^(isTicketNumberRequired|ticketNumber\w+|fallbackTicketNumber|messages\.ticketNumber\w*)$/
/** Of the header and of a body line, in `recommended`. */
const DEFAULT_WIDTH = 100

/**
 * Reads the options of cz-git, cz-commitlint, cz-customizable and cz-conventional-changelog, whose keys do not clash.
 * They shape a prompt and never rejected a commit, so nothing here does, and no fault in them is an error.
 */
export async function readAdapter(
  data: Record<string, unknown>,
  source: string,
  session: Session,
  /** Set for the `prompt` of a commitlint config, where commitlint's rules alone decide. */
  isInCommitlint = false,
): Promise<Layer['settings']> {
  try {
    const options = optionsOf(await resolveOptions(isMap(data.prompt) ? data.prompt : data))
    const footers = readIssuePrefixes(options)
    const [token] = Object.keys(footers ?? {})
    const prompt = {
      askAll: true,
      ...readEmoji(options),
      ...readQuestions(options, token),
      texts: readWording(options),
    }
    const rules = looserRules(options)
    const settings = { ...readTypesAndScopes(options), footers, prompt: withoutGaps(prompt) }
    if (Object.keys(settings.scopes ?? {}).some((name) => name.includes(' '))) rules['scope-whitespace'] = [0]
    const names = unhonoured(options).map((key) => (isInCommitlint ? `prompt.${key}` : key))
    if (names.length > 0) session.warnOfPrompt(`${source}: not honoured: ${names.join(', ')}`)
    return isInCommitlint ? settings : { ...settings, rules }
  } catch (error) {
    session.warnOfLeftOut(`${source}: the prompt's settings are not used: ${firstLine(reasonOf(error))}`)
    return {}
  }
}

/** Widens our limits to the adapter's, so that what its prompt wrote still passes. A narrower limit is not honoured. */
function looserRules(options: Options): RuleSettings {
  const rules: RuleSettings = {}
  const widths = {
    maxHeaderWidth: 'header-max-length',
    maxHeaderLength: 'header-max-length',
    maxLineWidth: 'body-wrap',
    breaklineNumber: 'body-wrap',
  }
  for (const [key, id] of Object.entries(widths)) {
    const width = Number(options.peek(key))
    if (width >= DEFAULT_WIDTH) options.take(key)
    if (width > DEFAULT_WIDTH && width < Infinity) rules[id] = [2, 'always', width]
  }
  if (Number(options.peek('subjectLimit')) === DEFAULT_WIDTH) options.take('subjectLimit')
  if (options.take('disableSubjectLowerCase') || options.peek('upperCaseSubject'))
    rules['subject-leading-capital'] = [0]
  return rules
}

function unhonoured(options: Options): string[] {
  const adapter = textOf(options.take('path'))
  options.take('czConfig')
  // cz-customizable's ticket options do nothing without `allowTicketNumber`, so only that key is reported.
  const keys = options.untaken().filter((key) => !TICKET_DETAILS.test(key))
  return adapter && !KNOWN_ADAPTER.test(adapter) ? [`the adapter ${adapter}`, ...keys] : keys
}
