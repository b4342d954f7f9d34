import fc from 'fast-check'

const one = (...options) => fc.constantFrom(...options)
const piece = (source, ...labels) => ({ source, labels })
const NOTHING = piece('')

/** commitlint configs with a `headerPattern` put together from the pieces that teams use. */
export const patternConfigs = fc
  .tuple(
    one(
      NOTHING,
      piece(String.raw`\[([A-Z]+-\d+)\] `, 'ticket'),
      piece(String.raw`(?:([A-Z]+-\d+):\s+)?`, 'jira'),
      piece(String.raw`(\[[A-Z]+-[0-9]+\]\s)?`, 'issue'),
      piece(String.raw`[A-Z]{1,5}-\d+ `),
      piece(String.raw`(?::\w+:|✨|🐛|📝)\s`),
      piece(String.raw`\[(web|api)\]\s?`, 'area'),
    ),
    one(piece(String.raw`(\w+)`, 'type'), piece('(feat|fix|docs)', 'type'), piece('([a-z]+)', 'type')),
    one(
      NOTHING,
      piece(String.raw`(?:\((.*)\))?`, 'scope'),
      piece(String.raw`(\([^()]+\))?`, 'scope'),
      piece(String.raw`\(?(\w*)\)?`, 'scope'),
      piece(String.raw`\((core|api)\)`, 'scope'),
      piece(String.raw`(\(([\w/@]+)\))?`, 'brackets', 'scope'),
    ),
    one(NOTHING, piece('!?'), piece('(!)?', 'breaking')),
    one(piece(': '), piece(String.raw`:\s*`), piece(String.raw`\s+-\s+`), piece('[:;] ')),
    one(piece('(.+)', 'subject'), piece('(.*?)', 'subject'), piece('([a-z][^#]*?)', 'subject')),
    one(NOTHING, piece(String.raw`(?: \(#(\d+)\))?`, 'pr')),
  )
  .map((pieces) => ({
    extends: ['@commitlint/config-conventional'],
    parserPreset: {
      parserOpts: {
        headerPattern: new RegExp(`^${pieces.map(({ source }) => source).join('')}$`),
        headerCorrespondence: pieces.flatMap(({ labels }) => labels),
      },
    },
  }))
