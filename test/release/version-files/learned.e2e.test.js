import { rmSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { newRepo } from '../../support/repo.js'
import { build } from '../support.js'

/** In these files § is the project's version, and ¶ a version of something else that has happened to rise with it. */
const at = (files, own, other = own) =>
  Object.fromEntries(
    Object.entries(files).map(([name, text]) => [name, text.replaceAll('§', own).replaceAll('¶', other)]),
  )

function commit(repo, files, ...steps) {
  repo.writeAll(files).git('add', '-A')
  return build(steps, repo)
}

/** The files go from 0.9.0 to 1.0.0 in a tagged commit, and a fix follows. */
function released(files, { prefix = 'v', config } = {}) {
  const repo = commit(newRepo({ name: 'app', config }), at(files, '0.9.0'), 'feat: a', `@${prefix}0.9.0`)
  return commit(repo, at(files, '1.0.0'), 'chore: release', `@${prefix}1.0.0`, 'fix: b')
}

const contents = (repo, files) => Object.fromEntries(Object.keys(files).map((name) => [name, repo.read(name)]))

describe('the lines that the last release changed', () => {
  it("are updated in any file, but not a dependency's or a changelog's", () => {
    const files = {
      'src/app/__version__.py': '# Since 0.9.0, and 1.0.0.\r\n__version__ = "§"\r\n',
      VERSION: '§',
      '.release-please-manifest.json': '{".": "§"}',
      'README.md':
        'Get app-§-linux.zip from download/v§/.\n\nnpm i left-pad@¶ app@§\n\n```toml\n[dependencies]\napp = "§"\nappx = "¶"\n```\n',
      'Chart.yaml': 'name: app\nversion: §\nappVersion: "v§"\ndependencies:\n- name: redis\n  version: ¶\n',
      'pom.xml':
        '<project>\n  <version>§</version>\n  <dependency>\n    <artifactId>x</artifactId>\n    <version>¶</version>\n  </dependency>\n</project>\n',
      'package.json': '{"name":"app","version":"§","dependencies":{"@types/app":"¶"}}',
      'requirements.txt': 'six==¶\n',
      'about.txt': '\ufeffapp § is built on libfoo ¶.\r\n',
      '.nvmrc': '¶\n',
      'third_party/six/package.json': '{"name":"six","version":"¶"}',
      'poetry.lock': '[[package]]\nname = "six"\nversion = "¶"\n',
      'docs/index.md': '## ¶\n\nWhat is new.\n',
      'docs/NEWS.rst': 'Version ¶\n',
    }
    const repo = released(files)
    const planned = repo.cli(['bump', '--write', '--dry-run']).stderr
    expect(planned).toContain('would update VERSION\n    the release v1.0.0 changed the version here\n')
    expect(planned).toContain("requirements.txt:1 looks like a dependency's version")
    expect(planned).toContain('did not update docs/NEWS.rst')
    repo.cli(['bump', '--tag'])
    expect(contents(repo, files)).toEqual(at(files, '1.0.1', '1.0.0'))
    repo.history('feat: c').cli(['bump', '--tag'])
    expect(contents(repo, files)).toEqual(at(files, '1.1.0', '1.0.0'))
  })

  it('are followed through later edits, or named', () => {
    const filler = 'one\ntwo\nthree\nfour\nfive\nsix\n'
    const repo = released({
      'shifted.txt': 'version §\n',
      'quoted.py': "version = '§'\n",
      'old-name.txt': `${filler}version §\n`,
      'reworded.md': 'Install §\n',
      'by-hand.txt': 'version §\n',
      'gone.txt': 'v§\n',
    })
    const followed = {
      'shifted.txt': 'needs 1.0.0\n\nversion §\n',
      'quoted.py': 'version="§"  # ours\n',
      'new-name.txt': `${filler}version §\n`,
    }
    const left = { 'reworded.md': 'New in 1.0.0\n', 'by-hand.txt': 'version 3.0.0\n' }
    for (const name of ['old-name.txt', 'gone.txt']) rmSync(repo.file(name))
    const { stderr } = commit(repo, { ...at(followed, '1.0.0'), ...left }, 'docs: c').cli(['bump', '--write'])
    expect(contents(repo, { ...followed, ...left })).toEqual({ ...at(followed, '1.0.1'), ...left })
    expect(stderr.match(/^ {2}\S+:1 .*/gm)).toEqual([
      '  by-hand.txt:1 now has 3.0.0',
      '  gone.txt:1 has changed too much since, or is gone',
      '  reworded.md:1 has changed too much since, or is gone',
    ])
  })

  it('are found in a commit before the first tag, in UTF-16 too, and a version in parts is named', () => {
    const files = (version) => ({
      'app.rc': Buffer.from(`\ufeff© app\r\nVERSION "${version}"\r\n`, 'utf16le'),
      'a.txt': `app ${version}\n`,
      'parts.py': `VERSION = (${version.replaceAll('.', ', ')})\n__version__ = "${version}"\n`,
    })
    const repo = commit(
      commit(newRepo(), files('0.9.0'), 'feat: a'),
      files('1.0.0'),
      'chore: prepare',
      'docs: b',
      '@v1.0.0',
      'fix: c',
    )
    expect(repo.cli(['bump', '--tag']).stderr).toContain('parts.py has a version in parts')
    expect([repo.read('a.txt'), repo.read('app.rc')]).toEqual(['app 1.0.1\n', `${files('1.0.1')['app.rc']}`])
  })

  it('are named, and left whole, in a minified file', () => {
    const files = { VERSION: '§', 'app.min.js': `${'a();'.repeat(6000)}v="§"` }
    const repo = released(files)
    expect(repo.cli(['bump', '--write']).stderr).toContain('app.min.js has the version in a very long line')
    expect(contents(repo, files)).toEqual({ ...at(files, '1.0.0'), VERSION: '1.0.1' })
  })

  it('are named if only the release before changed them, and they still have its version', () => {
    const repo = released({ VERSION: '§', 'missed.js': "const VERSION = '§'", 'dropped.txt': 'version §' })
    commit(repo, { VERSION: '1.0.1', 'dropped.txt': 'see VERSION' }, 'chore: release', '@v1.0.1', 'fix: c')
    const { stderr } = repo.cli(['bump', '--write'])
    expect(stderr).toContain('which the release v1.0.0 changed. Check them:\n  missed.js still has 1.0.0\n')
    expect(stderr).not.toContain('dropped.txt')
    expect([repo.read('VERSION'), repo.read('missed.js')]).toEqual(['1.0.2', "const VERSION = '1.0.0'"])
  })

  it('need no files of older releases in a partial clone', () => {
    const origin = commit(released({ VERSION: '§' }), { VERSION: '1.0.1' }, 'chore: release', '@v1.0.1', 'fix: c')
    origin.git('config', 'uploadpack.allowFilter', 'true')
    origin.git('clone', '-q', '--filter=blob:none', `file://${origin.path}`, '../clone')
    const clone = origin.at('../clone')
    clone.git('show', 'v1.0.1')
    clone.git('remote', 'set-url', 'origin', clone.file('gone'))
    expect([clone.cli(['bump', '--write']).status, clone.read('VERSION')]).toEqual([0, '1.0.2'])
  })

  it("take a pre-release in each file's spelling, and then the stable version where only stable ones went", () => {
    const repo = released({ 'version.py': '__version__ = "§"\n', 'README.md': 'Get v§\n' })
    repo.cli(['bump', '--pre', 'rc', '--write'])
    expect([repo.read('version.py'), repo.read('README.md')]).toEqual([
      '__version__ = "1.0.1rc0"\n',
      'Get v1.0.1-rc.0\n',
    ])
    commit(repo, { 'README.md': 'Get v1.0.0\n' }, 'chore: release', '@v1.0.1-rc.0').cli(['bump', '--write'])
    expect([repo.read('version.py'), repo.read('README.md')]).toEqual(['__version__ = "1.0.1"\n', 'Get v1.0.1\n'])
  })

  it('do not include another package that was released in the same commit', () => {
    const files = {
      'ui/package.json': '{\n  "name": "ui",\n  "version": "§"\n}\n',
      'core/package.json': '{\n  "name": "core",\n  "version": "¶"\n}\n',
      '.release-please-manifest.json': '{\n  "ui": "§",\n  "core": "¶"\n}\n',
    }
    const repo = released(files, { prefix: 'ui-v' }).stage('ui/a').history('fix: c')
    repo.cli(['bump', '--path', 'ui', '--write'])
    expect(contents(repo, files)).toEqual(at(files, '1.0.1', '1.0.0'))
  })

  it("are not learned from a dependency's update that happens to be tagged", () => {
    const repo = commit(newRepo(), { '.tool-versions': 'tool 0.9.0\n' }, 'feat: a', '@v0.9.0')
    commit(repo, { '.tool-versions': 'tool 1.0.0\n' }, 'fix(deps): update tool', '@v1.0.0', 'fix: b').cli([
      'bump',
      '--write',
    ])
    expect(repo.git('status', '--porcelain')).toBe('?? CHANGELOG.md')
  })

  it('include a dependency that has kept in step through two releases, whatever their titles', () => {
    const files = { 'requirements.txt': 'app-core==§\n' }
    const repo = commit(newRepo(), at(files, '0.8.0'), 'feat: a', '@v0.8.0')
    for (const version of ['0.9.0', '1.0.0'])
      commit(repo, at(files, version), `${version}: update dependencies`, `@v${version}`)
    repo.history('fix: b').cli(['bump', '--write'])
    expect(contents(repo, files)).toEqual(at(files, '1.0.1'))
  })

  it('do not include the version in which something was added, though each release settles one', () => {
    const since = (...versions) => ({ 'api.py': versions.map((version) => `.. versionadded:: ${version}\n`).join('') })
    const repo = commit(newRepo(), since('0.9.0.dev0'), 'feat: a')
    commit(repo, since('0.9.0'), 'chore: release', '@v0.9.0')
    commit(repo, since('0.9.0', '1.0.0.dev0'), 'feat: b')
    commit(repo, since('0.9.0', '1.0.0'), 'chore: release', '@v1.0.0', 'fix: c').cli(['bump', '--write'])
    expect(repo.git('status', '--porcelain')).toBe('?? CHANGELOG.md')
  })

  it('may have been a mark of work in progress, and need not include the manifest', () => {
    const repo = commit(
      newRepo(),
      { 'package.json': '{"version":"7.0.0"}', 'v.py': 'v = "1.1.0dev"' },
      'feat: a',
      '@v1.0.0',
    )
    commit(repo, { 'v.py': 'v = "1.0.1"' }, 'chore: release', '@v1.0.1')
    const { stderr } = commit(repo, { 'v.py': 'v = "1.1.0dev"' }, 'feat: b').cli(['bump', '--write'])
    expect(stderr).toContain('left package.json at 7.0.0, as the last release did')
    expect([repo.read('v.py'), repo.read('package.json')]).toEqual(['v = "1.1.0"', '{"version":"7.0.0"}'])
  })

  it('do not go back from a pre-release that has no tag', () => {
    const repo = commit(released({ 'v.py': '__version__ = "§"' }), { 'v.py': '__version__ = "1.0.1rc3"' }, 'fix: c')
    expect(repo.cli(['bump', '--pre', 'rc', '--write']).stderr).toContain('v.py is at 1.0.1rc3, ahead of the tags')
  })

  it('follow the manifest past a version that was never tagged', () => {
    const files = { 'package.json': '{"version":"§"}', VERSION: '§' }
    const repo = commit(released(files), at(files, '1.0.5'), 'feat: c')
    repo.cli(['bump', '--write'])
    expect(contents(repo, files)).toEqual(at(files, '1.1.0'))
  })

  it('are not known after a first release, so the files that seem to have the version are named', () => {
    const files = { 'v.py': '__version__ = "1.0.0"', 'a.md': 'Since 1.0.0', 'x.lock': 'version = "1.0.0"' }
    const repo = commit(newRepo(), files, 'feat: a', '@v1.0.0', 'fix: b')
    expect(repo.cli(['bump', '--write']).stderr).toContain('left 1.0.0 in v.py, which the last release did not change.')
  })

  it('are found behind a tag that changed no file, and a file that got the version since is named', () => {
    const repo = build(['@v1.0.1'], released({ VERSION: '§' }))
    const { stderr } = commit(repo, { 'v.py': '__version__ = "1.0.1"' }, 'fix: c').cli(['bump', '--write'])
    expect([repo.read('VERSION'), stderr]).toEqual(['1.0.2', expect.stringContaining('left 1.0.1 in v.py')])
  })

  it('stay under followLastRelease: false', () => {
    const repo = released({ VERSION: '§' }, { config: { release: { followLastRelease: false } } })
    expect([repo.cli(['bump', '--write']).stdout, repo.read('VERSION')]).toEqual(['1.0.1\n', '1.0.0'])
  })
})
