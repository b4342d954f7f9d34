import type { FooterSettings, TypeSettings } from './settings.ts'

export const STANDARD_TYPES: Record<string, TypeSettings> = {
  feat: { description: 'A new feature', bump: 'minor', changelog: 'Features', emoji: '✨' },
  fix: { description: 'A bug fix', bump: 'patch', changelog: 'Bug fixes', emoji: '🐛' },
  docs: { description: 'Documentation only', changelog: 'Documentation', emoji: '📝' },
  refactor: { description: 'New structure, same behaviour', changelog: 'Refactoring', emoji: '🔨' },
  perf: { description: 'Faster or leaner', changelog: 'Performance', emoji: '⚡' },
  test: { description: 'Tests only', changelog: 'Tests', emoji: '✅' },
  build: {
    description: 'The build or its dependencies',
    changelog: 'Build',
    scopes: { deps: { description: 'Dependencies' } },
    emoji: '📦',
  },
  ci: { description: 'Continuous integration', changelog: 'Continuous integration', emoji: '👷' },
  style: { description: 'Formatting, with no change of meaning', changelog: 'Style', emoji: '🎨' },
  chore: { description: 'Upkeep that fits no other type', changelog: 'Chores', emoji: '🔧' },
  revert: { description: 'Takes back an earlier commit', changelog: 'Reverts', emoji: '⏪' },
}

export const STANDARD_FOOTERS: Record<string, FooterSettings> = {
  Refs: { description: 'A related issue, ticket or commit' },
  Closes: { description: 'An issue that this commit closes' },
  Fixes: { description: 'A bug report that this commit resolves' },
  Implements: { description: 'A request or proposal that this commit carries out' },
  'Co-authored-by': { description: 'Another author of the change' },
  'Reviewed-by': { description: 'Who reviewed the change' },
  'Tested-by': { description: 'Who tested the change' },
  'Acked-by': { description: 'Who agreed to the change' },
  'Signed-off-by': { description: 'Who vouches for the right to submit the change' },
  'BREAKING CHANGE': { description: 'What breaks, and how to move on' },
}
