import type { PromptSettings } from '../../config/schema/prompt.ts'
import { promptTexts, type TextId } from '../../config/schema/prompt-texts.ts'

/** Gives a text of the prompt in the team's wording, with its values filled in. */
export type Texts = (id: TextId, values?: Record<string, string | number>) => string

export function textsOf({ texts = {} }: PromptSettings = {}): Texts {
  return (id, values = {}) => {
    // A reworded question gets no default hint, which might be in another language.
    const isOrphanHint = id.endsWith('Hint') && Object.hasOwn(texts, id.slice(0, -'Hint'.length))
    const wording = texts[id] ?? (isOrphanHint ? '' : promptTexts()[id])
    return wording
      .replace(/\s*\n\s*/g, ' ')
      .trim()
      .replace(/\{(\w+)\}/g, (whole, name: string) => (Object.hasOwn(values, name) ? String(values[name]) : whole))
  }
}
