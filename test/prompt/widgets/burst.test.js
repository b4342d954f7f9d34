import { expect, it } from 'vitest'
import { looksPasted } from '../../../src/prompt/widgets/burst.ts'

const keys = [{ key: 'e' }, ...[...'tsb!fh'].map((key) => ({ key, opensQuestion: true }))]
const isPastedAtPreview = (burst) => looksPasted(burst, { widget: 'keys', keys, confirms: true }, [])

it.each(['because', 'because\n', 'header\n', 'fixed', 'tests', 'end', 'The', '#12', 'src/a.ts', 'because it broke\n'])(
  'at the preview, %j arriving at once is a paste',
  async (burst) => expect(await isPastedAtPreview(burst)).toBe(true),
)

it.each(['b', 'e', 'e\n', '\n', 'tfix\n', 'sapi\n\n', 'bWhy.', 'bwhy it broke\t\n'])(
  'at the preview, %j arriving at once is keys',
  async (burst) => expect(await isPastedAtPreview(burst)).toBe(false),
)
