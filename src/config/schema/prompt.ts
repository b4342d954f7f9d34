import { choice, flag, list, object, text } from './parts.ts'
import { promptTexts, type TextId } from './prompt-texts.ts'

export interface PromptSettings {
  askAll?: boolean
  defaultType?: string
  defaults?: { scope?: string; subject?: string; body?: string; footers?: string[] }
  emoji?: boolean
  emojiPlace?: 'beforeType' | 'beforeSubject' | 'afterSubject'
  breakingTypes?: string[]
  plain?: boolean
  lowerCase?: boolean
  bareFooters?: boolean
  confirm?: 'commit' | 'cancel'
  skip?: ('scope' | 'body' | 'breaking' | 'footers')[]
  texts?: Partial<Record<TextId, string>>
  draftCommand?: string
}

export const promptSchema = () =>
  object('The questions', {
    askAll: flag('Whether plain "git commit" also asks for the body, breaking changes and footers'),
    defaultType: text('Preselected when the branch and the staged files suggest none'),
    defaults: object('The answers that the questions start with', {
      scope: text('The scope'),
      subject: text('The subject'),
      body: text('The body'),
      footers: list('The footers'),
    }),
    emoji: flag("Whether to write the type's emoji"),
    emojiPlace: choice('Where the emoji goes', 'beforeType', 'beforeSubject', 'afterSubject'),
    breakingTypes: list('The only types for which to ask about a breaking change'),
    plain: flag('Whether to ask line by line, for screen readers'),
    lowerCase: flag('Whether to lower-case the scope and the subject'),
    bareFooters: flag('Whether a footer may be a token with no value'),
    confirm: choice('The default answer at the preview', 'commit', 'cancel'),
    skip: list('Questions to leave out', choice('A question', 'scope', 'body', 'breaking', 'footers')),
    texts: object(
      "The prompt's own words",
      Object.fromEntries(Object.entries(promptTexts()).map(([id, wording]) => [id, text(wording)])),
    ),
    draftCommand: text('Drafts a message from the staged diff, when its key is pressed. Only in your own config'),
  })
