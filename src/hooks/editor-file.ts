import { readFileSync } from 'node:fs'
import { type MessageFile, readMessageFile } from '../git/message-file.ts'
import { loadMessageSettings } from '../git/message-settings.ts'
import type { Repository } from '../git/repository.ts'
import { asComments, type Cleanup, cleanUp } from '../message/cleanup.ts'
import { gitTrailers } from '../message/trailers.ts'
import { writeAtomically } from '../system/files.ts'
import { encodeMessage } from '../text/encode.ts'
import { checkedMarker, doneMarker, prefillMarker, takeMarkers } from './markers.ts'

/** The file that Git has prepared for its editor. */
export interface EditorFile {
  path: string
  cleanup: Cleanup
  /** Its text without comments: a template, the trailers of `-s` and `--trailer`, or another hook's text. */
  text: string
  /** What Git takes for trailers in that text. */
  trailers: string[]
  /** Puts a message and notes in place of that text. Git's comments and diff stay below. */
  writeForEditor(message: string, notes?: string[]): void
  /** Adds notes below that text as comments, which Git will not store. */
  addNotes(notes: string[]): void
  /** Remembers the file as it is now, so that leaving it untouched aborts the commit. */
  markAsPrefill(): void
  /** Writes the message and tells the editor wrapper to exit. Git's comments go, as some cleanup modes would store them. */
  writeConfirmed(message: string): void
  /** Lets commit-msg skip its check of that message, unless another hook changes it. */
  markAsChecked(): void
}

export function openEditorFile(path: string, repository: Repository): EditorFile {
  takeMarkers(path)
  const settings = loadMessageSettings(repository.root)
  const file = readMessageFile(path, settings, true)
  const { cleanup } = file
  const withoutComments = file.content.split('\n').filter((line) => !line.startsWith(cleanup.comment))
  const encode = (text: string) => encodeMessage(text, settings.encoding)
  const write = (target: string, content: string | Buffer) => writeAtomically(target, content, { quick: true })
  return {
    path,
    cleanup,
    text: cleanUp(file.content, { ...cleanup, stripsComments: true, verbatim: false }).text,
    trailers: gitTrailers(withoutComments.join('\n')),
    writeForEditor(message, notes = []) {
      const comments = cleanup.stripsComments && notes.length > 0 ? `${asComments(notes, cleanup.comment)}\n\n` : ''
      write(path, Buffer.concat([encode(`${message}\n\n${comments}`), commentsAndDiff(path, file)]))
    },
    addNotes(notes) {
      if (!cleanup.stripsComments) return
      const bytes = readFileSync(path)
      const found = bytes.indexOf(`\n${cleanup.comment}`)
      const at = found === -1 ? bytes.length : found + 1
      write(
        path,
        Buffer.concat([
          bytes.subarray(0, at),
          encode(`${asComments([...notes, ''], cleanup.comment)}\n`),
          bytes.subarray(at),
        ]),
      )
    },
    markAsPrefill: () => write(prefillMarker(path), readMessageFile(path, settings, true).content),
    markAsChecked() {
      const date = process.env.GIT_AUTHOR_DATE
      if (date) write(checkedMarker(path), Buffer.concat([Buffer.from(`${date}\n`), readFileSync(path)]))
    },
    writeConfirmed(message) {
      for (const target of [path, doneMarker(path)]) write(target, encode(`${message}\n`))
    },
  }
}

/** The file's comment lines and the diff below them. A template's text may stand between the comments. */
function commentsAndDiff(path: string, { cleanup, size }: MessageFile): Buffer {
  const bytes = readFileSync(path)
  const prefix = Buffer.from(cleanup.comment).toString('latin1')
  const lines = bytes.toString('latin1', 0, size).split(/(?<=\n)/)
  const comments = lines.filter((line) => line.startsWith(prefix)).join('')
  return Buffer.concat([Buffer.from(comments, 'latin1'), bytes.subarray(size)])
}
