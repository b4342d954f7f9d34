import type { HeaderSwitches } from '../../rules/header-form.ts'
import { choice, object } from './parts.ts'
import type { Schema } from './validate.ts'

export type HeaderSettings = HeaderSwitches

const threeWay = (what: string): Schema => ({
  description: `${what}: true requires one, "optional" allows one`,
  anyOf: [{ type: 'boolean' }, { enum: ['optional'] }],
})

export const headerSchema = () =>
  object('What comes before the type', {
    emoji: threeWay('An emoji or a :code:'),
    ticket: threeWay('A ticket'),
    ticketStyle: choice('How the prompt writes the ticket: AB-1, [AB-1] or AB-1:', 'plain', 'brackets', 'colon'),
  })
