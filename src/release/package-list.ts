import { basename, join, relative } from 'node:path'
import { isFile } from '../system/files.ts'
import { tell } from '../system/output.ts'
import { ownCommand } from '../system/package.ts'
import { EXIT, isUserError, UserError } from '../text/errors.ts'
import { shellWord } from '../text/words.ts'
import { isAt, nameInPrefix, namesOf } from './packages.ts'
import { projectIn, type ReleaseProject } from './project.ts'
import type { VersionPlan } from './versions/next-version.ts'
import { compareText } from './versions/spelling.ts'

/** The tools that release several packages at once, by a file that shows their use. */
const RELEASE_TOOLS = {
  '.changeset/config.json': 'changesets',
  'release-please-config.json': 'release-please',
  '.release-please-manifest.json': 'release-please',
  'lerna.json': 'Lerna',
  'rush.json': 'Rush',
  'release-plz.toml': 'release-plz',
  '.release-plz.toml': 'release-plz',
  'release.toml': 'cargo-release',
  'cog.toml': 'cocogitto',
  'knope.toml': 'Knope',
}

/** Lists each package's next version, and the command that releases it. `flags` end that command. */
export async function listPackages(
  whole: ReleaseProject,
  plan: (project: ReleaseProject) => Promise<VersionPlan>,
  flags: readonly string[],
): Promise<void> {
  const lines: string[] = []
  for (const { folder, latest } of whole.taggedPackages()) {
    const path = relative(whole.cwd, folder) || '.'
    const words = ['--path', path, '--tag-prefix', latest.prefix, ...flags]
    try {
      const { next } = await plan(projectIn(whole, { path, tagPrefix: latest.prefix, rivalTags: [] }))
      const command = ownCommand(`bump ${words.map(shellWord).join(' ')}`)
      lines.push(next ? `${latest.name} → ${next.text}: ${command}` : `${latest.name}: nothing to release`)
    } catch (error) {
      if (!isUserError(error)) throw error
      lines.push(`${latest.name}: ${error.message}`)
    }
  }
  if (lines.length > 0) tell(['these packages have tags of their own:', ...lines].join('\n  '))
  const tool = Object.entries(RELEASE_TOOLS).find(([file]) => isFile(join(whole.top, file)))
  if (tool) tell(`cc-hooks releases one package at a time. ${tool[0]} shows that ${tool[1]} releases several here.`)
}

function rivalTagsError(project: ReleaseProject): UserError {
  const { folder, top, path, tags, rivalTags } = project
  const sibling = folder !== top && prefixLikeSiblings(project)
  const plain = `--tag-prefix=${tags[0]?.prefix ?? 'v'}`
  const remedy = sibling
    ? `${path} has no tag of its own. For its first, add: --tag-prefix ${shellWord(sibling)}`
    : `Choose a package or a prefix above, or for a plain tag add: ${plain}`
  return new UserError(
    `released nothing, as the recent tags have a prefix, like ${rivalTags[0]?.name}. ${remedy}`,
    EXIT.failed,
  )
}

/** A tag is published for good, so we make none where the recent ones have another prefix, or are another package's. */
export function requireOwnTags(project: ReleaseProject): void {
  const { path, folder, tagPrefix, packages } = project
  const [tag] = project.tags
  if (project.rivalTags.length > 0) throw rivalTagsError(project)
  if (!path || !tag || tagPrefix !== undefined) return
  const own = packages().find((found) => found.folder === folder && compareText(found.version ?? '', tag) === -1)
  if (!own || !packages().some((found) => found.folder !== folder && isAt(found, tag))) return
  const remedy = `For its first, add: --tag-prefix ${shellWord(`${basename(folder)}-v`)}`
  throw new UserError(
    `released nothing, as ${tag.name} is another package's version. ${path} is at ${own.version}, with no tag of its own. ${remedy}`,
    EXIT.failed,
  )
}

/** The prefix for a package's first tag, formed as that of another package. */
function prefixLikeSiblings({ root, folder, packages, taggedPackages }: ReleaseProject): string | undefined {
  const [sibling] = taggedPackages()
  if (!sibling) return undefined
  const { prefix } = sibling.latest
  const name = nameInPrefix(prefix)
  const names = namesOf(packages().find((found) => found.folder === folder) ?? { folder }, root)
  return (names[namesOf(sibling, root).indexOf(name)] ?? basename(folder)) + prefix.slice(name.length)
}
