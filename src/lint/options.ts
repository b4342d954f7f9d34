import type { Config } from '../config/settings.ts'
import type { Result } from '../report/result.ts'
import type { Linter } from '../rules/linter.ts'
import type { Service } from './ci/service.ts'

export interface FileSource {
  kind: 'file'
  /** COMMIT_EDITMSG by default. */
  path?: string
  /** The environment variable that holds the path. */
  variable?: string
}

export interface HistorySource {
  kind: 'history'
  from?: string
  to?: string
  last?: boolean
  fromLastTag?: boolean
  paths: string[]
  logArgs: string[]
}

export type MessageSource =
  FileSource | HistorySource | { kind: 'title'; text?: string } | { kind: 'stdin'; read(): Promise<string> }

/** The last lines of a failed run. */
export interface Advice {
  text: string
  command?: string
}

/** Watches the results of a range, and says how to fix the rejected commits. */
export interface Adviser {
  /** Takes the arguments of `git log`. */
  setRange(revisions: string[]): void
  add(result: Result): void
  finish(): Advice | undefined
}

export interface LintOptions {
  source: MessageSource
  cwd: string
  adviser: Adviser
  /** Lets the CI service choose the range and the format. */
  ci?: boolean
  fix?: boolean
  dryRun?: boolean
  format?: string
  strict?: boolean
  quiet?: boolean
  verbose?: boolean
  color?: boolean
  helpUrl?: string
}

export interface LintRun extends LintOptions {
  config: Config
  linter: Linter
  /** The CI service that runs this, if the options ask to look for one. */
  service?: Service
  /** Filled in by the source, once it has given all its results. */
  closing: Closing
}

export interface Closing {
  /** For stderr and the job summary. */
  notes: string[]
  /** The last line under `--ci`: how many commits were checked, and between which ends. */
  tally?: string
  /** Set if the verdict depends on a branch that was not fetched. The run then exits with 9. */
  undecided?: Advice
}
