import { basename, join } from 'node:path'
import { listCommits } from '../../git/history.ts'
import { isFile } from '../../system/files.ts'
import { isOutside } from '../../system/paths.ts'
import type { ReleaseProject } from '../project.ts'
import type { SpeltVersion } from '../versions/spelling.ts'
import { isNpmFile, type WorkspaceMember, workspaceMembers } from './npm.ts'
import { isLearned, type Search } from './span.ts'

/**
 * Lerna gives the new version only to the packages that have changed and to those that depend on them, or to all for a
 * major release. So if the last release moved just some packages, it does not show which ones move now.
 */
export function underLerna(
  { root, folder, head, tags: [tag] }: ReleaseProject,
  next: SpeltVersion,
  search: Search,
): Search {
  if (!tag || !isFile(join(folder, 'lerna.json'))) return search
  const members = workspaceMembers(search).filter((member) => member.folder !== folder && member.version)
  const moved = members.filter(({ version }) => isLearned(version, search))
  if (moved.length === 0 || members.every((member) => member.isPrivate || moved.includes(member))) return search

  const commits = listCommits({ cwd: root, revisions: [head, `^${tag.commit}`], withPaths: true })
  const changed = commits.flatMap(({ files = [] }) => files).map(({ path }) => join(root, path))
  const moves = (member: WorkspaceMember) =>
    next.version.major > tag.version.major ||
    member.version?.text.includes('-') ||
    changed.some((file) => !isOutside(member.folder, file))
  const moving = new Set(members.filter(moves))
  // A Set visits what is added while it is walked.
  for (const { name = '' } of moving)
    for (const member of members) if (member.requires.includes(name)) moving.add(member)
  const isElsewhere = ({ file }: { file: string }) => !isNpmFile(basename(file))
  return {
    ...search,
    learned: search.learned.map((lines) => ({
      ...lines,
      spans: lines.spans.filter(isElsewhere),
      doubts: lines.doubts.filter(isElsewhere),
    })),
    lernaFolders: new Set([...moving].map((member) => member.folder)),
  }
}
