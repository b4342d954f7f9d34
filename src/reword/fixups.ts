import type { Commit } from '../git/history.ts'

const MARKS = /^(?:(?:fixup|squash|amend)! \s*)+/
const PARAGRAPH_END = /\n[ \t\r]*\n/

/** Git's subject is the first paragraph, joined into one line. */
function subjectOf(message: string): string {
  const [paragraph = ''] = message.trim().split(PARAGRAPH_END, 1)
  return paragraph
    .split('\n')
    .map((line) => line.trimEnd())
    .join(' ')
}

/** The commits that `git rebase --autosquash` has passed so far, and its way to find a target among them. */
function autosquashList() {
  const passed: { id: string; subject: string }[] = []
  const firstWith = new Map<string, number>()
  return {
    passed,
    add(id: string, message: string) {
      const subject = subjectOf(message)
      if (!firstWith.has(subject)) firstWith.set(subject, passed.length)
      passed.push({ id, subject })
    },
    /** By the whole subject, else by id, else by the start of a subject. -1 if there is none. */
    find(name: string): number {
      const byId = /^[\da-f]{4,64}$/.test(name) ? passed.findIndex(({ id }) => id.startsWith(name)) : -1
      return firstWith.get(name) ?? (byId >= 0 ? byId : passed.findIndex(({ subject }) => subject.startsWith(name)))
    },
  }
}

/** Keeps each `fixup!`, `squash!` and `amend!` pointing at its target when that gets a new subject or id. */
export function trackFixups() {
  const [before, after] = [autosquashList(), autosquashList()]
  return {
    /** The commit's new message, with the target renamed if it has to be. */
    follow(commit: Commit, message: string): string {
      const subject = subjectOf(message)
      const marks = MARKS.exec(subject)?.[0]
      if (!marks || subject !== subjectOf(commit.message)) return message
      const name = subject.slice(marks.length)
      const index = before.find(name)
      const target = after.passed[index]
      if (!target) return message
      const isRenamed = name === before.passed[index]?.subject && name !== target.subject
      if (!isRenamed && after.find(name) === index) return message
      // Where an earlier commit now has the same subject, only the id tells them apart.
      const isDistinct = target.subject !== '' && !MARKS.test(target.subject) && after.find(target.subject) === index
      const text = message.trimStart()
      const end = text.search(PARAGRAPH_END)
      return `${marks}${isDistinct ? target.subject : target.id}${end === -1 ? '\n' : text.slice(end)}`
    },
    /** Records a commit's new id and message. Parents come first. */
    add(commit: Commit, newId: string, message: string): void {
      if (commit.parents.length > 1) return
      before.add(commit.id, commit.message)
      after.add(newId, message)
    },
  }
}
