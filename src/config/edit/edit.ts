import { isDeepStrictEqual } from 'node:util'
import { EXIT, UserError } from '../../text/errors.ts'
import { type DataFormat, dataFormatOf, parseData } from '../load/data.ts'
import { isCode } from '../load/file.ts'
import { isMap } from '../schema/validate.ts'
import { editJson } from './json.ts'
import { type ConfigEdit, valueAt } from './path.ts'
import { editToml } from './toml.ts'
import { editYaml } from './yaml.ts'

const EDITORS: Record<DataFormat, (text: string, edit: ConfigEdit) => string> = {
  JSON: editJson,
  TOML: editToml,
  YAML: editYaml,
}

/** The text with one edit and all else as it was. Nothing if the result does not parse to the edited data. */
export function editText(text: string, file: string, edit: ConfigEdit): string | undefined {
  if (isCode(file)) return undefined
  const mark = text.startsWith('\ufeff') ? '\ufeff' : ''
  const isCrlf = text.includes('\r\n') && !/(?<!\r)\n/.test(text)
  const plain = text.slice(mark.length).replaceAll(isCrlf ? '\r\n' : '\n', '\n')
  try {
    const edited = EDITORS[dataFormatOf(plain, file)](plain, edit)
    const meant = editData(parseData(plain, file), edit)
    if (!isDeepStrictEqual(withoutEmpty(parseData(edited, file)), withoutEmpty(meant))) return undefined
    return mark + (isCrlf ? edited.replaceAll('\n', '\r\n') : edited)
  } catch {
    return undefined
  }
}

/** As `editText`, but a file that cannot be edited is an error, which says what to change by hand. */
export function editTextOrThrow(text: string, file: string, edit: ConfigEdit): string {
  const edited = editText(text, file, edit)
  if (edited !== undefined) return edited
  // A syntax error says more than the advice below.
  if (!isCode(file)) parseData(text.replace(/^\ufeff/, ''), file)
  const key = edit.path.join('.')
  const change = edit.value === undefined ? `Remove ${key} from` : `Set ${key} to ${JSON.stringify(edit.value)} in`
  throw new UserError(`${file} cannot be edited safely. ${change} it by hand.`, EXIT.failed)
}

/** An edit as a user would type it into this file. */
export function editAsLines(text: string, file: string, edit: ConfigEdit): string {
  const format = isCode(file) ? 'JSON' : dataFormatOf(text, file)
  if (format !== 'JSON') return EDITORS[format]('', edit).trim()
  return `${JSON.stringify(edit.path.at(-1))}: ${JSON.stringify(edit.value)},`
}

function editData(data: unknown, { path: [key, ...rest], value }: ConfigEdit): unknown {
  if (key === undefined) return value
  const inner = editData(valueAt(data, [key]), { path: rest, value })
  if (typeof key === 'string') return { ...(data as object), [key]: inner }
  return ((data ?? []) as unknown[]).toSpliced(key, 1, ...(value === undefined && rest.length === 0 ? [] : [inner]))
}

/** Drops empty maps and lists, which an editor may remove or leave. */
function withoutEmpty(data: unknown): unknown {
  if (!isMap(data) && !Array.isArray(data)) return data ?? undefined
  const entries = Object.entries(data)
    .map(([key, value]) => [key, withoutEmpty(value)])
    .filter(([, value]) => value !== undefined)
  return entries.length > 0 ? Object.fromEntries(entries) : undefined
}
