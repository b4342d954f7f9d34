// Draws docs/prompt.svg from the real prompt, run in a real pty.
import { execFileSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { spawn } from '@lydell/node-pty'
import xterm from '@xterm/headless'
import { CLI, scratchRepo } from './scratch-repo.js'

const [COLUMNS, ROWS, CELL_WIDTH, CELL_HEIGHT, MARGIN] = [60, 12, 8.4, 19, 16]
const PALETTE = { 1: '#ff7b72', 2: '#7ee787', 3: '#e3b341', 6: '#56d4dd' }

const { cwd, env } = scratchRepo()
const git = (...args) => execFileSync('git', args, { cwd, env })

function stage(path, line) {
  mkdirSync(dirname(join(cwd, path)), { recursive: true })
  writeFileSync(join(cwd, path), `${line}\n`, { flag: 'a' })
  git('add', path)
}

// A short history to learn from, on a branch whose name tells nothing.
git('checkout', '-q', '-b', 'main')
for (const [header, path] of [
  ['feat(auth): add login', 'src/auth/session.js'],
  ['feat(cart): add coupons', 'src/cart/total.js'],
  ['fix(cart): stop rounding twice', 'src/cart/total.js'],
  ['docs: explain coupons', 'README.md'],
  ['fix(auth): reject an empty password', 'src/auth/session.js'],
  ['fix(cart): reject a negative count', 'src/cart/total.js'],
]) {
  stage(path, `// ${header}`)
  git('commit', '-q', '-m', header)
}
stage('src/auth/session.js', 'if (token.isExpired) return false')

execFileSync(process.execPath, [CLI, 'install'], { cwd, env })
const emulator = new xterm.Terminal({ cols: COLUMNS, rows: ROWS + 8, allowProposedApi: true })
const pty = spawn('git', ['commit'], {
  cwd,
  env: { ...env, CI: '', NO_COLOR: '', TERM: 'xterm-256color' },
  cols: COLUMNS,
  rows: ROWS + 8,
})
emulator.write('$ git commit\r\n')
pty.onData((data) => emulator.write(data))

const lines = () => Array.from({ length: ROWS }, (_, row) => emulator.buffer.active.getLine(row))

/** Types, waits for a text, and draws the screen as one panel. */
async function panel(keys, awaited, column) {
  pty.write(keys)
  for (
    let tries = 0;
    !awaited.test(
      lines()
        .map((line) => line.translateToString())
        .join('\n'),
    );
    tries++
  ) {
    if (tries > 200) throw new Error(`the prompt never showed ${awaited}`)
    await sleep(50)
  }
  const left = MARGIN + column * (COLUMNS * CELL_WIDTH + MARGIN)
  return lines().flatMap((line, row) =>
    runsOf(line).map((run) => textElement(run, left, MARGIN + (row + 0.75) * CELL_HEIGHT)),
  )
}

/** Each word and bracket is placed at its own cell, so the columns line up in any font. */
function runsOf(line) {
  return [...line.translateToString().matchAll(/[^\s()]+|\S/g)].map(({ 0: text, index }) => ({
    text,
    index,
    cell: line.getCell(index),
  }))
}

function textElement({ text, index, cell }, left, y) {
  const fill = cell.isDim() ? '#8b949e' : (PALETTE[cell.getFgColor()] ?? '#e6edf3')
  const escaped = text.replace(/[<>&]/g, (char) => `&#${char.charCodeAt(0)};`)
  return `<text x="${(left + index * CELL_WIDTH).toFixed(1)}" y="${y}" fill="${fill}"${cell.isBold() ? ' font-weight="bold"' : ''}>${escaped}</text>`
}

const first = await panel('reject an expired token', /→ .*token.*session\.js/s, 0)
const second = await panel('\r', /b body.*session\.js/s, 1)
pty.kill()
const [width, height] = [Math.round(2 * COLUMNS * CELL_WIDTH + 3 * MARGIN), ROWS * CELL_HEIGHT + 2 * MARGIN]
writeFileSync(
  new URL('../docs/prompt.svg', import.meta.url),
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="Menlo, 'DejaVu Sans Mono', monospace" font-size="14">
<title>A sentence typed at the prompt, and the preview with its guessed type and scope</title>
<rect width="100%" height="100%" rx="8" fill="#0d1117"/>
${[...first, ...second].join('\n')}
</svg>
`,
)
