import fc from 'fast-check'
import MarkdownIt from 'markdown-it'
import { describe, expect, it } from 'vitest'
import { linksFor } from '../../../src/release/changelog/links.ts'
import { blockText, inlineText } from '../../../src/release/changelog/markdown.ts'
import { SEED } from '../../support/engine.js'

const markdown = new MarkdownIt({ html: true })
const links = linksFor('https://github.com/a/b')

describe("a user's text in Markdown", () => {
  it('keeps code spans as code and links issues', () => {
    expect(markdown.renderInline(inlineText('use `<b>` for <b>x</b> [a](b) *c* #1 o/r#2', links))).toBe(
      'use <code>&lt;b&gt;</code> for &lt;b&gt;x&lt;/b&gt; [a](b) *c* <a href="https://github.com/a/b/issues/1">#1</a> <a href="https://github.com/o/r/issues/2">o/r#2</a>',
    )
  })

  it.each([
    ['use colour #123 (#333)', 1],
    ['use #666 or #000', 0],
    ['stop the crash #606', 1],
    ['fix #333', 1],
  ])('%j has %i links', (text, count) => expect(inlineText(text, links).split('](').length - 1).toBe(count))

  it('keeps the shape of code and of lists', () =>
    expect(
      markdown
        .render(`- x\n\n${blockText('a_b:\n\n    c_d\n\n~~~js\n  <e>\n~~~\n* f\n  * g', links)}`)
        .replaceAll('\n', ''),
    ).toBe(
      '<ul><li><p>x</p><p>a_b:</p><pre><code>c_d</code></pre><pre><code class="language-js">  &lt;e&gt;</code></pre><ul><li>f<ul><li>g</li></ul></li></ul></li></ul>',
    ))

  it('never becomes any other markup', () => {
    const pieces = [
      '`',
      '``',
      '```',
      '~~~',
      '<b>',
      '[x]',
      '(y)',
      '!',
      '#1',
      '#',
      '*',
      '_',
      '\\',
      ' ',
      '\n',
      '\n\n',
      '-',
      '=',
      '>',
      '&amp;',
      'a',
      '|',
      '1.',
      '1. ',
      '- ',
      '* ',
      '    ',
      '\t',
      ':',
    ]
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 14 }), (text) => {
        const html = markdown.render(`- item\n\n${blockText(text, links)}\n\n## Next`)
        expect(
          html
            .replace(
              /<\/?(ul|ol|li|p|pre|code)\b[^>]*>|<a href="https:\/\/github\.com\/[^"]*\/issues\/\d+">|<\/a>/g,
              '',
            )
            .match(/<[^>]*>/g),
        ).toEqual(['<h2>', '</h2>'])
      }),
      { seed: SEED, numRuns: Number(process.env.TEST_RUNS ?? 1000) },
    )
  })
})
