/** commitlint's `parserOpts`. They go to its parser as they are; these are the ones that we look at too. */
export interface ParserOptions {
  headerPattern?: RegExp
  breakingHeaderPattern?: RegExp
  [option: string]: unknown
}

/** What commitlint hands to a plugin's rule: `header`, `type`, `scope`, `notes`, `references` and so on. */
export interface CommitlintCommit {
  raw: string
  [part: string]: unknown
}
