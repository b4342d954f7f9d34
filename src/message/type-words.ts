import { once } from '../text/once.ts'
import { stemsOf } from '../text/stems.ts'
import { typeForStandard } from './type-names.ts'

/**
 * Words that suggest a standard type in any project. A verb counts only as the first word, except in Chinese, Japanese
 * and Korean, where the entries have two characters each and count anywhere.
 */
const VOCABULARY: Record<string, { verbs: string; words: string }> = {
  feat: {
    verbs: `add support implement introduce allow enable expose accept provide create extend warn show let new
      新增 添加 增加 支持 实现 新建 實現 追加 実装 추가 구현`,
    words: 'support option ability feature 功能 機能 기능',
  },
  fix: {
    verbs: `fix correct repair prevent stop handle resolve avoid ensure guard reject refuse keep preserve respect restore
      escape skip ignore do don only always never properly 修复 修正 解决 避免 防止 修復 수정 해결`,
    words: `bug crash wrong incorrect correctly properly broken regression leak race hang fail missing error when
      问题 错误 报错 异常 失效 崩溃 无法 問題 バグ 具合 버그 오류`,
  },
  refactor: {
    verbs: `refactor rename move simplify extract split inline reorganize restructure rewrite replace reuse unify
      deduplicate remove use 重构 简化 抽离 拆分 重構 整理 ファ 리팩`,
    words: 'refactor simplify unused unnecessary redundant duplicate helper cleanup 冗余',
  },
  perf: {
    verbs: 'speed optimize cache accelerate 提速 加速 高速',
    words: 'faster performance perf speed lazy lazily allocation 性能 성능',
  },
  docs: {
    verbs: 'document explain describe clarify mention reword translate',
    words: 'doc documentation readme guide jsdoc typo link example wording comment 文档 注释 说明 示例 文檔 説明 문서',
  },
  test: { verbs: 'test cover', words: 'test coverage flaky fixture snapshot 测试 用例 单测 測試 テス 테스' },
  ci: { verbs: 'ci', words: 'ci workflow pipeline' },
  build: { verbs: 'build', words: 'dockerfile makefile 构建 打包 빌드' },
  style: { verbs: 'format reformat indent', words: 'whitespace prettier fmt indentation' },
  revert: { verbs: 'revert 回滚', words: '' },
  chore: {
    verbs: 'bump upgrade release tidy clean 升级 发布',
    words: 'dep dependency lockfile gitignore license licence eslint lint clippy 依赖 依存',
  },
}

const vocabulary = once(() =>
  Object.entries(VOCABULARY).map(([type, { verbs, words }]) => ({
    type,
    verbs: new Set(stemsOf(verbs)),
    words: new Set(stemsOf(words)),
  })),
)

/** The standard types that a sentence suggests, each with a score: 1 for its verb, and 0.8 for any other word. */
export function typesInWords(sentence: string): Map<string, number> {
  const stems = stemsOf(sentence)
  const mayBeVerbs = stems.filter((stem, index) => index === 0 || stem >= '\u3040')
  const scores = vocabulary().map(({ type, verbs, words }): [string, number] => [
    type,
    Number(mayBeVerbs.some((stem) => verbs.has(stem))) + 0.8 * Number(stems.some((stem) => words.has(stem))),
  ])
  return new Map(scores.filter(([, score]) => score > 0))
}

/** Those of the known types that a sentence suggests, best first. This is the guess where there is no repository. */
export function typesByWords(sentence: string, knownTypes: readonly string[]): string[] {
  return [...typesInWords(sentence)]
    .sort((a, b) => b[1] - a[1])
    .flatMap(([standard]) => typeForStandard(standard, knownTypes) ?? [])
}
