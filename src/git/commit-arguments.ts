/** One option of `git commit`. */
export interface CommitOption {
  /** Its full long name without `no-`, or nothing if we do not know it. */
  name?: string
  isNegated: boolean
  /** As it can be given to Git again, with its value. */
  words: string[]
}

export interface CommitArguments {
  options: CommitOption[]
  paths: string[]
}

/** Git's options, each with its letter. `=` marks one that takes a value, and `?` one whose value must be attached. */
const OPTIONS = `ahead-behind all,a allow-empty allow-empty-message amend author= branch cleanup= date= dry-run edit,e
  file,F= fixup= gpg-sign,S? include,i inter-hunk-context= interactive long message,m= null,z only,o patch,p
  pathspec-file-nul pathspec-from-file= porcelain post-rewrite quiet,q reedit-message,c= reset-author reuse-message,C=
  short signoff,s squash= status template,t= trailer= unified,U= untracked-files,u? verbose,v verify,n`
  .split(/\s+/)
  .map((entry) => {
    const [, name = '', letter, value] = /^([\w-]+)(?:,(\w))?([=?])?$/.exec(entry) ?? []
    return { name, letter, value }
  })

/** Splits the arguments of `git commit` as Git does, so that an option's value is never taken for a path. */
export function parseCommitArguments(args: readonly string[]): CommitArguments {
  const parsed: CommitArguments = { options: [], paths: [] }
  const rest = args.values()
  const next = () => [rest.next().value ?? []].flat()
  for (const arg of rest) {
    if (arg === '--') parsed.paths.push(...rest)
    else if (arg.startsWith('--')) parsed.options.push(longOption(arg, next))
    else if (/^-./.test(arg)) parsed.options.push(...shortOptions(arg.slice(1), next))
    else parsed.paths.push(arg)
  }
  return parsed
}

export function formatCommitArguments({ options, paths }: CommitArguments): string[] {
  return [...options.flatMap(({ words }) => words), ...(paths.length > 0 ? ['--', ...paths] : [])]
}

/** Whether any of these options is in effect. The last mention of each counts. */
export function hasOption({ options }: CommitArguments, ...names: string[]): boolean {
  return names.some((name) => options.findLast((option) => option.name === name)?.isNegated === false)
}

export function namesPaths(args: CommitArguments): boolean {
  return args.paths.length > 0 || hasOption(args, 'pathspec-from-file')
}

/** Whether Git takes files from the worktree, so that the commit is not what is staged. */
export function commitsOtherFiles(args: CommitArguments): boolean {
  return namesPaths(args) || hasOption(args, 'all')
}

/** With any of these, Git prints the status, exits with 0 and commits nothing. */
export function onlyShowsStatus(args: CommitArguments): boolean {
  return hasOption(args, 'dry-run', 'short', 'porcelain', 'long', 'null')
}

function longOption(arg: string, next: () => string[]): CommitOption {
  const [, no, start = '', attached] = /^--(no-)?([^=]*)(=)?/.exec(arg) ?? []
  // Git takes any start of a name that fits no other.
  const fitting = OPTIONS.filter(({ name }) => name.startsWith(start))
  const known = fitting.length === 1 ? fitting[0] : fitting.find(({ name }) => name === start)
  const takesNext = known?.value === '=' && !attached && !no
  return { name: known?.name, isNegated: Boolean(no), words: [arg, ...(takesNext ? next() : [])] }
}

function shortOptions(letters: string, next: () => string[]): CommitOption[] {
  if (!letters) return []
  const known = OPTIONS.find(({ letter }) => letter === letters[0])
  // `-n` is `--no-verify`.
  const option = { name: known?.name, isNegated: letters[0] === 'n' }
  if (known && !known.value) return [{ ...option, words: [`-${letters[0]}`] }, ...shortOptions(letters.slice(1), next)]
  return [{ ...option, words: [`-${letters}`, ...(known?.value === '=' && letters.length === 1 ? next() : [])] }]
}
