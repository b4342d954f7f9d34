import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { exec, PEERS, SCRATCH } from './support.js'

// The binary itself, so that its Node wrapper does not count against it.
const BINARY = join(PEERS, `git-cliff-${process.platform}-${process.arch}`, 'bin', 'git-cliff')
const CONFIG = join(SCRATCH, 'cliff.toml')

writeFileSync(
  CONFIG,
  `[changelog]
body = """
## {{ version | default(value="Unreleased") }}
{% for group, commits in commits | group_by(attribute="group") %}### {{ group }}
{% for commit in commits %}- {% if commit.scope %}**{{ commit.scope }}:** {% endif %}{{ commit.message }} ({{ commit.id | truncate(length=7, end="") }})
{% endfor %}{% endfor %}"""
[git]
commit_parsers = []
conventional_commits = true
filter_unconventional = true
`,
)

export function gitCliff(args, options) {
  return exec(BINARY, ['--offline', '--config', CONFIG, ...args], { ...options, env: { RUST_LOG: 'error' } })
}
