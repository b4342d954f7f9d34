import { type CodeAction, type Command, DiagnosticSeverity, type Range, type TextEdit } from 'vscode-languageserver'
import { acceptedHint, findHint } from '../rules/hint/hint.ts'
import { applyFix, mend } from '../rules/mend.ts'
import { applyToFile } from '../rules/mend-file.ts'
import type { Fix } from '../rules/rule.ts'
import { isOversized } from '../text/limits.ts'
import { firstLine } from '../text/words.ts'
import { fixableDiagnostics } from './diagnostics.ts'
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
  const onHeader = here.filter(
    ({ diagnostic }) =>
      diagnostic.severity === DiagnosticSeverity.Error && diagnostic.range.start.line === document.sourceLines[0],
  )
  const open = onHeader.find(({ fix }) => !fix || fix.isGuess)
  const offered = onHeader.map(({ fix }) => fix && applyFix(document.text, fix))
  const hinted = open ? await hintsAsFixes(document.text, tools) : []
  const added = hinted.filter((fix) => !offered.includes(applyFix(document.text, fix)))
  const all = open ? [...added.map((fix) => ({ ...open, fix })), ...here] : here
  return all.flatMap(({ diagnostic, fix }) => {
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

/** The header that the hook would tell the user to try, and then the same with each other type that it would name. */
async function hintsAsFixes(text: string, { authoring: { composer } }: Tools): Promise<Fix[]> {
  if (isOversized(text)) return []
  const verdict = await composer.lint(text)
  const hints: (string | undefined)[] = []
  try {
    const hint = await findHint(composer.linter, verdict)
    const scope = (hint.text && composer.linter.read(hint.text).scope?.text) ?? ''
    hints.push(hint.text)
    for (const type of hint.types)
      hints.push(await acceptedHint(composer.linter, verdict, async () => ({ type, scope })))
  } catch {
    // A plugin's rule may throw on a header that it was never meant to see.
  }
  const written = firstLine(text)
  return [...new Set(hints)].flatMap((hint = text) => {
    const header = firstLine(hint)
    if (header === written || hint.slice(header.length) !== text.slice(written.length)) return []
    return { title: `Change to "${header}"`, isGuess: true, edits: [{ at: { text: written, start: 0 }, text: header }] }
  })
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
