import type { Host } from '../../config/schema/release.ts'

export interface HostLinks {
  /** Such as `acme/app`. */
  repository: string
  commit(id: string): string
  issue(number: string, repository?: string): string | undefined
  compare(from: string, to: string): string
}

const KNOWN_BY_NAME: [RegExp, Host][] = [
  [/github|\.ghe\.com$/, 'github'],
  [/gitlab/, 'gitlab'],
  [/bitbucket/, 'bitbucket'],
  [/gitea|forgejo|codeberg/, 'gitea'],
  [/(?:dev\.azure|visualstudio)\.com$/, 'azure'],
]
// An SSH alias such as `github.com-work` or `ssh.github.com` stands for the site itself.
const PUBLIC_SITE = /(github|gitlab)\.com(?![.a-z\d])|bitbucket\.org|codeberg\.org/

// Such as `work` or `github.work`. GitHub's own servers have a domain.
const SSH_ALIAS = /^[^.]*$|^github\.(?!com)[^.]*$/

// Brackets would end a Markdown link, and `encodeURI` leaves them.
const encoded = (text: string) => encodeURI(text).replace(/[()#?&]/g, (char) => `%${char.charCodeAt(0).toString(16)}`)

/** Only an address's host and path are used, so its credentials cannot reach a link. */
export function linksFor(remote: string, chosen?: Host, otherwise?: Host): HostLinks | undefined {
  const address = remote.includes('://') ? remote.replace(/^git\+/, '') : remote.replace(/^([^/:]+):\/?/, 'ssh://$1/')
  if (!URL.canParse(address)) return undefined
  const { protocol, host, hostname, pathname } = new URL(address)
  const kind = chosen ?? KNOWN_BY_NAME.find(([name]) => name.test(hostname))?.[1] ?? otherwise
  const isWeb = protocol.startsWith('http')
  // An unescaped slash in a password would leave the rest of it in the path.
  if (!kind || pathname.includes('@') || (!isWeb && SSH_ALIAS.test(hostname))) return undefined
  const path = pathname.replace(/(\.git)?\/?$/, '').replace(/[()]/g, encoded)
  const site = isWeb ? `${protocol}//${host}` : `https://${PUBLIC_SITE.exec(hostname)?.[0] ?? hostname}`
  if (kind === 'bitbucket' && !site.endsWith('bitbucket.org')) return dataCenterLinks(site, path)
  return kind === 'azure' ? azureLinks(site, path) : forgeLinks(kind, site, path)
}

function forgeLinks(kind: Host, site: string, path: string): HostLinks {
  const home = site + path
  const within = kind === 'gitlab' ? '/-' : ''
  return {
    repository: path.slice(1),
    commit: (id) => `${home}${within}/${kind === 'bitbucket' ? 'commits' : 'commit'}/${id}`,
    issue: (number, repository) => `${repository ? `${site}/${repository}` : home}${within}/issues/${number}`,
    compare: (from, to) =>
      kind === 'bitbucket'
        ? `${home}/branches/compare/${encoded(to)}%0D${encoded(from)}`
        : `${home}${within}/compare/${encoded(from)}...${encoded(to)}`,
  }
}

/** A Bitbucket of one's own has other pages than bitbucket.org, at other paths than it is cloned from, and no issues. */
function dataCenterLinks(site: string, path: string): HostLinks | undefined {
  const [, base, isUser, owner, name] =
    /^(.*?)\/(?:projects|(users))\/([^/]+)\/repos\/([^/]+)/.exec(path) ??
    /^(.*?)(?:\/scm)?\/(~)?([^/]+)\/([^/]+)$/.exec(path) ??
    []
  if (!owner) return undefined
  const home = `${site}${base}/${isUser ? `users/${owner}` : `projects/${owner.toUpperCase()}`}/repos/${name}`
  return {
    repository: `${owner}/${name}`,
    commit: (id) => `${home}/commits/${id}`,
    issue: () => undefined,
    compare: (from, to) =>
      to === 'HEAD'
        ? `${home}/commits`
        : `${home}/compare/commits?sourceBranch=refs/tags/${encoded(to)}&targetBranch=refs/tags/${encoded(from)}`,
  }
}

function azureLinks(site: string, path: string): HostLinks {
  const [, project, name] = /^\/v3\/([^/]+\/[^/]+)\/([^/]+)$/.exec(path) ?? []
  const home = project ? `https://dev.azure.com/${project}/_git/${name}` : site + path
  return {
    repository: path.slice(1),
    commit: (id) => `${home}/commit/${id}`,
    issue: (number, repository) =>
      repository ? undefined : home.replace(/\/_git\/.*|$/, `/_workitems/edit/${number}`),
    // Azure compares named tags and branches only.
    compare: (from, to) =>
      to === 'HEAD'
        ? `${home}/commits`
        : `${home}/branchCompare?baseVersion=GT${encoded(from)}&targetVersion=GT${encoded(to)}`,
  }
}
