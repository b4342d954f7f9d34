import { describe, expect, it } from 'vitest'
import { hasBlock, withBlock } from '../../../src/configure/explain/marked-block.ts'

describe('the block in a file', () => {
  it.each([
    ['UTF-8 with a BOM and CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['Latin-1', (text) => Buffer.from(text, 'latin1')],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16, big-endian', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ])('leaves the other bytes of %s as they are', (_, saved) => {
    const file = (inside) => saved(`# Café\n\n<!-- cc-hooks:start -->\n${inside}\n<!-- cc-hooks:end -->\n\nAprès\n`)
    const note = '<!-- Written by "cc-hooks config explain --write". Change the config, not this text. -->'
    expect(withBlock(file('old'), 'new $&', 'a.md')).toEqual(file(`${note}\n\nnew $&\n`))
    expect(withBlock(file(`${note}\nwrapped\nanew`), 'wrapped anew', 'a.md')).toBeUndefined()
  })

  it.each([
    ['```md\n', '```\n'],
    ['\ufeff~~~\r\n', '~~~\r\n'],
    ['````\n```\n', '```\n````\n'],
  ])('leaves alone the markers in the code fence %j', (opening, closing) => {
    const example = `${opening}<!-- cc-hooks:start -->\nan example\n<!-- cc-hooks:end -->\n${closing}`
    const first = withBlock(Buffer.from(example), '```text\nfirst\n```', 'a.md')
    const second = String(withBlock(first, 'second', 'a.md'))
    expect([hasBlock(Buffer.from(example)), hasBlock(first)]).toEqual([false, true])
    expect(second.startsWith(example)).toBe(true)
    expect(second.slice(example.length)).toMatch(/^\s*<!-- cc-hooks:start -->\s+<!--.*-->\s+second\s+<!--.*-->\s+$/)
  })

  it('is not added below a code fence that is never closed', () => {
    expect(() => withBlock(Buffer.from('```sh\nls\n'), '```text\na\n```', 'a.md')).toThrow(/never closed/)
  })

  it('is refused where a marker is lost', () => {
    expect(() => withBlock(Buffer.from('<!-- cc-hooks:start -->\nmine\n'), 'new', 'a.md')).toThrow(/one line/)
  })
})
