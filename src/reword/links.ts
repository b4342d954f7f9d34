// Some messages point to other commits: a `fixup!` by subject or by id, and a revert by id. This keeps them pointing there.

interface Entry {
  id: string
  parents: string[]
  message: string
}

const MARKS = /^(?:(?:fixup|squash|amend)! \s*)+/
const PARAGRAPH_END = /\n[ \t\r]*\n/
const REVERTED = /(?<=^This reverts commit |^changes made to )[\da-f]{7,64}\b/gm

/** As Git has it: the first paragraph, on one line. */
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

export interface Links {
  /** The message that a commit is to get, with whatever it points to renamed. */
  follow(commit: Entry, message: string): string
  /** Notes what became of a commit. Parents come first. */
  add(commit: Entry, newId: string, message: string): void
}

export function trackLinks(): Links {
  const [before, after] = [autosquashList(), autosquashList()]
  const moved: { id: string; newId: string }[] = []

  function retargeted(old: string, message: string): string {
    const subject = subjectOf(message)
    const marks = MARKS.exec(subject)?.[0]
    if (!marks || subject !== subjectOf(old)) return message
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
  }

  const newIdOf = (start: string) => moved.find(({ id }) => id.startsWith(start))?.newId.slice(0, start.length) ?? start
  return {
    follow: (commit, message) => retargeted(commit.message, message).replace(REVERTED, newIdOf),
    add({ id, parents, message: old }, newId, message) {
      if (newId !== id) moved.push({ id, newId })
      if (parents.length > 1) return
      before.add(id, old)
      after.add(newId, message)
    },
  }
}
