import { applyEdits, findNodeAtLocation, modify, parseTree } from 'jsonc-parser'

/** Sets one value, or removes it if `undefined`, and keeps the rest of the text as it is. */
export function setJsonValue(text: string, path: (string | number)[], value: unknown): string {
  const mark = text.startsWith('\ufeff') ? '\ufeff' : ''
  const json = text.slice(mark.length)
  const indent = /^[ \t]+(?=")/m.exec(json)?.[0] ?? '  '
  const formattingOptions = {
    insertSpaces: !indent.includes('\t'),
    tabSize: indent.length,
    eol: json.includes('\r\n') ? '\r\n' : '\n',
  }
  const tree = parseTree(json, [], { allowTrailingComma: true })
  // Formatting redoes the whole line, which only a new key needs.
  const isReplacement = value !== undefined && tree && findNodeAtLocation(tree, path)
  return mark + applyEdits(json, modify(json, path, value, isReplacement ? {} : { formattingOptions }))
}
