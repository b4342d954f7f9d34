import { join } from 'node:path'
import { listTags } from '../../git/tags.ts'
import { readIfPresent } from '../../system/files.ts'
import { fencesOf } from '../../text/markdown.ts'
import { plural } from '../../text/words.ts'
import { type LearnedSetting, tally } from './settings.ts'

const LATEST = 20
const VERSION_TAG = /^(.*?)\d+\.\d+\.\d+(?:[-+].*)?$/
const NOTABLE =
  /^(?:breaking(?: changes?)?|(?:new )?features?|(?:bug ?)?fix(?:es)?|performance(?: improvements?)?|reverts?)$/i

export function learnTagPrefix(cwd: string, revision: string): LearnedSetting[] {
  const prefixes = listTags(cwd, revision)
    .flatMap(({ name }) => VERSION_TAG.exec(name)?.[1] ?? [])
    .slice(0, LATEST)
  const [prefix = '', count = 0] = tally(prefixes)[0] ?? []
  // Packages of a monorepo take turns. A setting would make one package's tags those of the whole project.
  const sinceFirstUse = prefixes.slice(0, prefixes.lastIndexOf(prefix))
  if (sinceFirstUse.some((other) => ![prefix, '', 'v'].includes(other))) return []
  // Both `v1.2.3` and `1.2.3` are found with no setting.
  if (prefix === '' || prefix === 'v' || count * 2 <= prefixes.length) return []
  return [{ key: 'release.tagPrefix', value: prefix, evidence: `${count} of the last ${prefixes.length} version tags` }]
}

export function learnNotable(folder: string): LearnedSetting[] {
  const sections = new Set<string>()
  let releases = 0
  const lines = (readIfPresent(join(folder, 'CHANGELOG.md')) ?? '').split(/\r?\n/)
  const fences = fencesOf(lines)
  for (const [index, line] of lines.entries()) {
    const heading = fences[index] ? undefined : /^#{1,4} (.{1,300})/.exec(line)?.[1]
    if (!heading) continue
    if (!/\d+\.\d+/.test(heading)) {
      if (releases > 0) sections.add(heading.replace(/:\w+:|[^\p{L} ]/gu, '').trim())
    } else if (releases === LATEST) break
    else releases++
  }
  if (sections.size === 0 || ![...sections].every((section) => NOTABLE.test(section))) return []
  const evidence = `the last ${plural(releases, 'release')} in CHANGELOG.md had only: ${[...sections].join(', ')}`
  return [{ key: 'release.notable', value: true, evidence }]
}
