import type { Config } from '../config/settings.ts'
import { stagedPaths } from '../git/changed-files.ts'
import { gitConfig } from '../git/config.ts'
import { countCommits } from '../git/history.ts'
import type { Values } from '../message/template/render.ts'
import { branchHints } from '../suggest/branch.ts'

/** Values for the template's automatic variables, such as the date. Only those that it mentions are computed. */
export async function templateFacts(config: Config, root: string, branch: string | undefined): Promise<Values> {
  const now = new Date()
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString()
  const sources: Record<string, () => Values[string] | Promise<Values[string]>> = {
    commit_number: () => String(countCommits(root) + 1),
    branch_name: () => withoutTypePrefix(branch ?? 'HEAD', config),
    date: () => local.slice(0, 10),
    time: () => local.slice(11, 19),
    author: () => gitConfig('user.name', root),
    email: () => gitConfig('user.email', root),
    ticket: () => branchHints(branch, config, root).ticket,
    files: () => stagedPaths(root),
  }
  const { template } = config
  const wanted = Object.entries(sources).filter(([name]) => template?.mentioned.has(name) && !template.fields.has(name))
  return Object.fromEntries(await Promise.all(wanted.map(async ([name, source]) => [name, await source()])))
}

function withoutTypePrefix(branch: string, { types }: Config): string {
  const prefix = types.find(({ name }) => branch.startsWith(`${name}/`))
  return prefix ? branch.slice(prefix.name.length + 1) : branch
}
