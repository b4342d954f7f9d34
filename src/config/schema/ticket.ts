import type { Pattern } from '../../rules/policy.ts'
import { flag, list, object, pattern } from './parts.ts'

export interface TicketSettings {
  pattern?: Pattern
  keys?: string[]
  token?: string
  append?: boolean
}

export const ticketSchema = () =>
  object('The ticket in the branch name', {
    pattern: pattern('Finds it'),
    keys: list("The tracker's project keys, such as ENG, which then count in lower case too"),
    token: { type: 'string', pattern: '^[\\w-]+$', description: 'Its footer token' },
    append: flag('Whether commit-msg adds it to a message that lacks it'),
  })
