import type { Diagnostic } from 'vscode-languageserver'
import type { Problem } from '../rules/judge.ts'
import { SIZE_PROBLEM } from '../rules/judge.ts'
import { problemsOf } from '../rules/mend.ts'
import { isOversized } from '../text/limits.ts'
import { firstLine } from '../text/words.ts'
import type { MessageDocument } from './message-document.ts'
import type { Tools } from './tools.ts'

export interface FixableDiagnostic {
  diagnostic: Diagnostic
  fix: Problem['fix']
}

const SEVERITY = { error: 1, warning: 2, information: 3 } as const

/** The hook's problems with a message, each at its place in the document. Only what it would reject is an error. */
export async function fixableDiagnostics(
  document: MessageDocument,
  { authoring, amended }: Tools,
): Promise<FixableDiagnostic[]> {
  const { text, isBlank } = document
  if (isBlank) return []
  if (isOversized(text)) return [toDiagnostic(document, SIZE_PROBLEM)]
  const problemsIn = async (message: string) => problemsOf(await authoring.composer.lint(message))
  const written = await problemsIn(text)
  const judged = await amended(text)
  const remaining = judged === text ? written : await problemsIn(judged)
  const isAmong = (problems: Problem[], { name }: Problem) => problems.some((problem) => problem.name === name)
  // Text that the hook adds can break a rule too, such as a ticket in a long header. Report that on the header.
  const caused = remaining.filter((problem) => !isAmong(written, problem))
  const header = { text: firstLine(text), start: 0 }
  return [
    ...written.map((problem) => toDiagnostic(document, problem, !isAmong(remaining, problem))),
    ...caused.map((problem) => toDiagnostic(document, { ...problem, at: header, fix: undefined })),
  ]
}

function toDiagnostic(
  document: MessageDocument,
  { at, level, name, message, fix }: Problem,
  isMendedByHook = false,
): FixableDiagnostic {
  const diagnostic: Diagnostic = {
    range: document.rangeOf(at),
    severity: isMendedByHook ? SEVERITY.information : level === 2 ? SEVERITY.error : SEVERITY.warning,
    code: name,
    source: 'cc-hooks',
    message: isMendedByHook ? `${message} (the hook will fix this)` : message,
  }
  return { diagnostic, fix }
}

export async function diagnostics(document: MessageDocument, tools: Tools): Promise<Diagnostic[]> {
  return (await fixableDiagnostics(document, tools)).map(({ diagnostic }) => diagnostic)
}
