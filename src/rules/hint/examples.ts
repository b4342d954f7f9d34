import { exampleOf } from '../../message/pattern/examples.ts'
import { compilePattern } from '../../text/pattern.ts'
import { exampleReference, type FieldRequirement, type Policy } from '../policy.ts'

export const ANY_SUBJECT = 'describe the change'

/** Example values for the template variables that the user does not type. */
export const EXAMPLE_FACTS = {
  commit_number: '1',
  branch_name: 'main',
  date: '2026-01-31',
  time: '09:30:00',
  author: 'Name',
  email: 'name@example.com',
}

/** Example tickets, first with the project keys that a plugin's rule lists, as it may accept no others. */
export function exampleTickets(policy: Policy): string[] {
  const values = Object.keys(policy.pluginRules).flatMap((id) => policy.rules[id]?.[2])
  const keys = values.filter((value) => typeof value === 'string' && /^[A-Z][A-Z\d]+$/.test(value)).slice(0, 3)
  return [...keys, 'ABC'].map((key) => `${key}-123`)
}

/** Valid values for a field, the most realistic first. */
export function exampleValues({ name, validation, choices = [] }: FieldRequirement, policy: Policy): string[] {
  const shape = validation ? compilePattern(validation) : undefined
  const tickets = [...exampleTickets(policy), exampleReference(policy), '123']
  const words = name === 'ticket' ? tickets : [name === 'scope' ? 'core' : name, ...tickets]
  return [...choices.slice(0, 3), ...words, ...(shape ? [exampleOf(shape)] : [])].filter(
    (value) => value && (!shape || shape.test(value)),
  )
}
