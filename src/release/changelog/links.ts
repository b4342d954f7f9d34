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
// `ssh.github.com`, and aliases such as `github.com-work` and `github.com.work`, stand for the site itself.
const PUBLIC_SITE = /(?:^|[._-])(github\.com|gitlab\.com|bitbucket\.org|codeberg\.org)(?:[_-][^.]*|\.[^.]{3,})?$/
/** SSH hosts whose web address cannot be told from their name. */
const NO_SITE = [
  /^[^.]*$/, // An alias such as `work`
  /^(?:github|gitlab|bitbucket|codeberg|gitea|forgejo)\.(?!(?:com|local|internal|lan|corp)$)[^.]*$/, // `gitlab.work`
  /\.(?:com|org|net|io)(?:[_-][^.]*|\.(?:work|personal))$/, // `gitlab.example.org-work`
  /(?:^|\.)(?:(?:github|gitlab)\.com|bitbucket\.org|codeberg\.org)[._-]/, // `github.com.br` may be an alias or a server
  /(?:^|[.-])ssh[.-]/, // `gitlab-ssh.example.org`
]

// Brackets would end a Markdown link, and `encodeURI` leaves them.
export const encodeRef = (text: string) =>
  encodeURI(text).replace(/[()#?&]/g, (char) => `%${char.charCodeAt(0).toString(16)}`)

/** Only an address's host and path are used, so its credentials cannot reach a link. */
export function linksFor(remote: string, chosen?: Host, otherwise?: Host): HostLinks | undefined {
  const address = remote.includes('://') ? remote.replace(/^git\+/, '') : remote.replace(/^([^/:]+):\/?/, 'ssh://$1/')
  if (!URL.canParse(address)) return undefined
  const { protocol, host, hostname, pathname } = new URL(address)
  const kind = chosen ?? KNOWN_BY_NAME.find(([name]) => name.test(hostname))?.[1] ?? otherwise
  const isWeb = protocol.startsWith('http')
  // An unescaped slash in a password would leave the rest of it in the path.
  if (!kind || pathname.includes('@')) return undefined
  const path = pathname.replace(/(\.git)?\/?$/, '').replace(/[()]/g, encodeRef)
  const site = isWeb ? `${protocol}//${host}` : siteBehind(hostname.toLowerCase())
  if (!site) return undefined
  if (kind === 'bitbucket' && !site.endsWith('bitbucket.org')) return dataCenterLinks(site, path)
  return kind === 'azure' ? azureLinks(site, path) : forgeLinks(kind, site, path)
}

/** The web site of an SSH host. Servers that take SSH under a name of its own put `ssh.` before the site's. */
function siteBehind(sshHost: string): string | undefined {
  const known = PUBLIC_SITE.exec(sshHost)?.[1]
  const name = sshHost.replace(/^(?:alt|vs-)?ssh\.(?=.*\.)/, '')
  return known || !NO_SITE.some((form) => form.test(name)) ? `https://${known ?? name}` : undefined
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
        ? `${home}/branches/compare/${encodeRef(to)}%0D${encodeRef(from)}`
        : `${home}${within}/compare/${encodeRef(from)}...${encodeRef(to)}`,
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
        : `${home}/compare/commits?sourceBranch=refs/tags/${encodeRef(to)}&targetBranch=refs/tags/${encodeRef(from)}`,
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
        : `${home}/branchCompare?baseVersion=GT${encodeRef(from)}&targetVersion=GT${encodeRef(to)}`,
  }
}
