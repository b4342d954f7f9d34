import { type CodeAction, type Command, DiagnosticSeverity, type Range, type TextEdit } from 'vscode-languageserver'
import { acceptedHint } from '../rules/hint/hint.ts'
import { mend } from '../rules/mend.ts'
import { applyToFile } from '../rules/mend-file.ts'
import { isOversized } from '../text/limits.ts'
import { firstLine } from '../text/words.ts'
import { type FixableDiagnostic, fixableDiagnostics } from './diagnostics.ts'
import type { MessageDocument } from './message-document.ts'
import type { Tools } from './tools.ts'

/** The command that applies the edit which is its argument. */
export const APPLY_FIX = 'cc-hooks.applyFix'

/** The fixes of the problems on these lines, guesses included. `only` names the kinds of action that are wanted. */
export async function quickFixes(
  document: MessageDocument,
  tools: Tools,
  { start, end }: Range,
  only?: string[],
): Promise<CodeAction[]> {
  // Kinds form a tree, whose root is the empty one.
  if (only?.length && !only.some((kind) => kind === '' || kind === 'quickfix')) return []
  const here = (await fixableDiagnostics(document, tools)).filter(
    ({ diagnostic: { range } }) => range.end.line >= start.line && range.start.line <= end.line,
  )
  const unfixed = here.find(
    ({ diagnostic, fix }) =>
      !fix &&
      diagnostic.severity === DiagnosticSeverity.Error &&
      diagnostic.range.start.line === document.sourceLines[0],
  )
  const hinted = unfixed ? [{ ...unfixed, fix: await hintAsFix(document.text, tools) }] : []
  return [...here, ...hinted].flatMap(({ diagnostic, fix }) => {
    if (!fix) return []
    const edits = fix.edits.map(({ at, text }) => ({
      range: document.rangeOf(at),
      newText: text.replaceAll('\n', document.newline),
    }))
    return {
      title: fix.title,
      kind: 'quickfix',
      diagnostics: [diagnostic],
      isPreferred: !fix.isGuess,
      edit: { changes: { [document.source.uri]: edits } },
    }
  })
}

/** Where no rule knows a fix, as under a team's own pattern, the header that the hook would tell the user to try. */
async function hintAsFix(text: string, { authoring: { composer } }: Tools): Promise<FixableDiagnostic['fix']> {
  if (isOversized(text)) return undefined
  // A plugin's rule may throw on a header that it was never meant to see.
  const hint = await acceptedHint(composer.linter, await composer.lint(text)).catch(() => undefined)
  const [written, hinted] = [firstLine(text), firstLine(hint ?? text)]
  if (hinted === written || hint?.slice(hinted.length) !== text.slice(written.length)) return undefined
  return { title: `Change to "${hinted}"`, isGuess: true, edits: [{ at: { text: written, start: 0 }, text: hinted }] }
}

/** For a client that knows only commands. */
export function asCommands(fixes: CodeAction[]): Command[] {
  return fixes.map(({ title, edit }) => ({ title, command: APPLY_FIX, arguments: [edit] }))
}

/** Every fix that is no guess, as one edit from the top to the last line that changes. */
export async function formatting(document: MessageDocument, { authoring }: Tools): Promise<TextEdit[]> {
  if (!document.text || isOversized(document.text)) return []
  const { content, source } = document
  const mended = applyToFile(content, document.cleanup, (await mend(authoring.composer.linter, document.text)).applied)
  if (mended === content) return []
  let same = 0
  while (same < Math.min(content.length, mended.length) && content.at(-1 - same) === mended.at(-1 - same)) same++
  // The edit ends where a line starts, so it never splits a CRLF or a surrogate pair.
  const tail = content.slice(content.length - same)
  const kept = tail.length - (tail.indexOf('\n') + 1 || tail.length)
  const range = { start: source.positionAt(0), end: source.positionAt(content.length - kept) }
  return [{ range, newText: mended.slice(0, mended.length - kept) }]
}
