import { askGit } from '../git/run.ts'

export interface Links {
  commit(id: string): string
  issue(number: string, repository?: string): string
  compare(from: string, to: string): string
}

// Brackets would end a Markdown link, and `encodeURI` leaves them.
const encoded = (text: string) => encodeURI(text).replace(/[()#?]/g, (char) => `%${char.charCodeAt(0).toString(16)}`)

export function linksOf(cwd: string): Links | undefined {
  const remotes = askGit(['remote'], { cwd })?.split('\n') ?? []
  const name = remotes.includes('origin') ? 'origin' : remotes[0]
  return linksFor((name && askGit(['remote', 'get-url', '--', name], { cwd })) || '')
}

/** Only a remote's host and path are used, so its credentials cannot reach a link. */
export function linksFor(remote: string): Links | undefined {
  const address = remote.includes('://') ? remote : remote.replace(/^([^/:]+):\/?/, 'ssh://$1/')
  if (!URL.canParse(address)) return undefined
  const { protocol, host, hostname, pathname } = new URL(address)
  const service = /github|gitlab|bitbucket/.exec(hostname)?.[0]
  // An unescaped slash in a password would leave the rest of it in the path.
  if (!service || pathname.includes('@')) return undefined
  // An SSH alias such as `github.com-work` or `ssh.github.com` stands for the site itself.
  const site = protocol.startsWith('http')
    ? `${protocol}//${host}`
    : `https://${/(github|gitlab)\.com(?!\.)|bitbucket\.org/.exec(hostname)?.[0] ?? hostname}`
  const home = site + pathname.replace(/(\.git)?\/?$/, '').replace(/[()]/g, encoded)
  const within = service === 'gitlab' ? '/-' : ''
  return {
    commit: (id) => `${home}${within}/${service === 'bitbucket' ? 'commits' : 'commit'}/${id}`,
    issue: (number, repository) => `${repository ? `${site}/${repository}` : home}${within}/issues/${number}`,
    compare: (from, to) =>
      service === 'bitbucket'
        ? `${home}/branches/compare/${encoded(to)}%0D${encoded(from)}`
        : `${home}${within}/compare/${encoded(from)}...${encoded(to)}`,
  }
}
