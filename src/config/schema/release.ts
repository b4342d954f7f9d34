import { choice, flag, list, object, pattern, text } from './parts.ts'

const HOSTS = ['github', 'gitlab', 'bitbucket', 'gitea', 'azure'] as const
export type Host = (typeof HOSTS)[number]

export interface ReleaseSettings {
  tagPrefix?: string
  changelogFile?: string
  notable?: boolean
  squashLists?: boolean
  followLastRelease?: boolean
  files?: { path: string; pattern: string | RegExp }[]
  url?: string
  host?: Host
}

const versionFile = () =>
  object(
    'A file that holds the version',
    { path: text('The file, from the top of the project'), pattern: pattern('Finds the version, as its first group') },
    ['path', 'pattern'],
  )

export const releaseSchema = () =>
  object('Versions and the changelog', {
    tagPrefix: text('What comes before the version in a tag'),
    changelogFile: text('The changelog to write'),
    notable: flag('List only breaking changes, features, fixes, performance and reverts'),
    squashLists: flag('Count the commits that a squashed commit lists in its body'),
    followLastRelease: flag('Update the lines in which the last release changed the version. On by default'),
    files: list('More files in which to update the version', versionFile()),
    url: text("The repository's web address, for links"),
    host: choice('The kind of service at that address', ...HOSTS),
  })
