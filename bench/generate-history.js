import { exec, scratchRepo } from './support.js'

const TYPES = ['fix', 'fix', 'fix', 'feat', 'feat', 'chore', 'chore', 'docs', 'refactor', 'test', 'ci', 'perf']
const SCOPES = ['', '', '', '(api)', '(cli)', '(deps)', '(parser)', '(ui)']
const VERBS = ['add', 'drop', 'handle', 'rename', 'update', 'stop', 'allow', 'speed up']
const WORDS =
  'the a stale cache of empty paths when loading config for nested `options` on retry with UTF-8 names in worker threads'.split(
    ' ',
  )

/** A seeded generator, so that every run measures the same history. */
export function randomSource(seed) {
  let state = seed
  const next = () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0
    return state / 2 ** 32
  }
  return { next, pick: (list) => list[Math.floor(next() * list.length)] }
}

/** A third have a body, a fifth footers, and one in thirty is not conventional. */
function message({ next, pick }) {
  const words = (count) => Array.from({ length: count }, () => pick(WORDS)).join(' ')
  const subject = `${pick(VERBS)} ${words(3 + Math.floor(next() * 5))}${next() < 0.5 ? ` (#${Math.floor(next() * 20_000)})` : ''}`
  const header = next() < 1 / 30 ? subject : `${pick(TYPES)}${pick(SCOPES)}: ${subject}`
  const body =
    next() < 1 / 3 ? `\n\n${Array.from({ length: 1 + Math.floor(next() * 8) }, () => words(10)).join('\n')}` : ''
  const footer =
    next() < 0.2
      ? `\n\n${next() < 0.05 ? `BREAKING CHANGE: ${words(8)}\n` : ''}Closes #12\nCo-authored-by: Other <other@example.com>`
      : ''
  return `${header}${body}${footer}\n`
}

const made = new Map()

/** A repository with a merge every 50 commits and a tag every 500. */
export function generatedHistory(count) {
  if (made.has(count)) return made.get(count)
  const random = randomSource(1)
  const commands = []
  for (let index = 1; index <= count; index++) {
    const isMerge = index % 50 === 0
    const text = isMerge ? `Merge pull request #${index} from dev/topic\n` : message(random)
    const parents = index === 1 ? '' : isMerge ? `from :${index - 3}\nmerge :${index - 1}\n` : `from :${index - 1}\n`
    commands.push(
      `commit refs/heads/main\nmark :${index}\ncommitter Dev <dev@example.com> ${1_500_000_000 + index * 600} +0000\ndata ${Buffer.byteLength(text)}\n${text}${parents}\n`,
    )
    if (index % 500 === 0) commands.push(`reset refs/tags/v1.${index / 500}.0\nfrom :${index}\n\n`)
  }
  const cwd = scratchRepo()
  exec('git', ['fast-import', '--quiet'], { cwd, input: commands.join('') })
  made.set(count, cwd)
  return cwd
}
