const TRAILER = /^([A-Za-z\d-]+)[ \t]*:[ \t]*(.*)$/s
const WRITTEN_BY_GIT = /^(?:Signed-off-by: |\(cherry picked from commit )/

/** The lines that `git interpret-trailers --parse` prints, found without starting Git for every commit. */
export function gitTrailers(raw: string): string[] {
  const all = raw.split(/\r?\n/).filter((line) => !line.startsWith('#'))
  const patch = all.findIndex((line) => /^---(?:\s|$)/.test(line))
  const paragraph = lastParagraph(patch === -1 ? all : all.slice(0, patch))
  if (paragraph.isFirst) return []
  const entries: string[] = []
  for (const line of paragraph.lines) {
    const continues = /^\s/.test(line) && entries.length > 0
    entries.push(continues ? `${entries.pop()} ${line.trim()}` : line)
  }
  const trailers = entries.filter((entry) => TRAILER.test(entry) || WRITTEN_BY_GIT.test(entry))
  // Git allows up to three quarters of other text beside a trailer of its own.
  const share = entries.some((entry) => WRITTEN_BY_GIT.test(entry)) ? 0.25 : 1
  if (trailers.length < entries.length * share) return []
  return trailers.filter((entry) => TRAILER.test(entry)).map((entry) => entry.replace(TRAILER, '$1: $2'))
}

export function lastParagraph(lines: readonly string[]): { lines: string[]; isFirst: boolean } {
  const end = lines.findLastIndex((line) => line.trim()) + 1
  const start = lines.findLastIndex((line, index) => index < end && !line.trim()) + 1
  return { lines: lines.slice(start, end), isFirst: start === 0 }
}
