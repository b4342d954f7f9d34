import { join } from 'node:path'
import type { ReleaseSettings } from '../../config/schema/release.ts'
import { isMap } from '../../config/schema/validate.ts'
import { remoteNames, remoteUrl } from '../../git/transfer.ts'
import { UserError } from '../../text/errors.ts'
import { manifestAt } from '../text-file.ts'
import { type HostLinks, linksFor } from './links.ts'

const SHORTHAND = /^(?:(github|gitlab|bitbucket):)?([\w.-]+\/[\w./-]+)$/

/** Links by `release.url`, else by the remote, else by the `repository` of a package.json in one of the folders. */
export function findLinks(
  cwd: string,
  folders: readonly string[],
  { url, host }: ReleaseSettings,
): HostLinks | undefined {
  if (url) {
    // Most services answer to GitHub's paths.
    const links = linksFor(url, host, 'github')
    if (links) return links
    throw new UserError("release.url is not a repository's address. Write it as https://git.example.com/acme/app.")
  }
  const remotes = remoteNames(cwd)
  const name = remotes.includes('origin') ? 'origin' : remotes[0]
  let links = linksFor((name && remoteUrl(name, cwd)) || '', host)
  for (const folder of folders) links ??= linksFor(declaredAddress(folder), host)
  return links
}

function declaredAddress(folder: string): string {
  const { repository } = manifestAt(join(folder, 'package.json'))
  const address = isMap(repository) ? repository.url : repository
  if (typeof address !== 'string') return ''
  const [, service = 'github', path] = SHORTHAND.exec(address) ?? []
  if (path) return `https://${service}.${service === 'bitbucket' ? 'org' : 'com'}/${path}`
  // npm also takes `git+ssh://git@host:path`, and the page of a package's folder.
  return address.replace(/^git\+ssh:\/\/(?=[^/]+:\D)/, '').replace(/(?:\/-)?\/tree\/.*/, '')
}
