import { structuredPatch } from 'diff'
import fs from 'node:fs'
import path from 'node:path'
import { relativeTo } from '../../../core/project/disk.js'
import { binaryPatch } from './binary-patch.js'
import { isVendored, type FileChange } from './changes.js'

/** One side of a file's patch. */
interface Side {
  path: string
  bytes: Uint8Array
}

/** Past this many edits a file is shown as replaced, which takes no search. */
const MAX_EDITS = 1000

// The patch is put together as Latin-1, one character a byte, so that files in any encoding pass through it.
const asBytes = (bytes: Uint8Array | string): string => Buffer.from(bytes).toString('latin1')

function nameOf(file: string): string {
  const escape = (mark: string): string => `\\${mark.charCodeAt(0).toString(8).padStart(3, '0')}`
  const escaped = asBytes(file).replace(/[^ -~\x80-\xFF]|["\\]/g, escape)
  return escaped === asBytes(file) ? escaped : `"${escaped}"`
}

function wholeHunk(before: string, after: string): string {
  const linesOf = (text: string, sign: string): string[] =>
    text
      ? text
          .split(/(?<=\n)/)
          .map((line) => sign + line + (line.endsWith('\n') ? '' : '\n\\ No newline at end of file\n'))
      : []
  const [removed, added] = [linesOf(before, '-'), linesOf(after, '+')]
  const range = ({ length }: string[]): string => `${length ? 1 : 0},${length}`
  return `@@ -${range(removed)} +${range(added)} @@\n${removed.join('')}${added.join('')}`
}

function textPatch(old: Side | undefined, now: Side | undefined): string {
  const [before, after] = [asBytes(old?.bytes ?? ''), asBytes(now?.bytes ?? '')]
  if (before === after) return ''
  const hunks = (
    before && after
      ? structuredPatch('', '', before, after, '', '', { context: 3, maxEditLength: MAX_EDITS })
      : undefined
  )?.hunks.map(
    (hunk) => `@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@\n${hunk.lines.join('\n')}\n`,
  )
  // A tab ends a name that holds a space.
  const label = (prefix: string, side: Side | undefined): string =>
    side ? nameOf(prefix + side.path) + (side.path.includes(' ') ? '\t' : '') : '/dev/null'
  return `--- ${label('a/', old)}\n+++ ${label('b/', now)}\n${hunks?.join('') ?? wholeHunk(before, after)}`
}

const isBinary = (side: Side | undefined): boolean => Boolean(side?.bytes.includes(0))

function gitPatch(old: Side | undefined, now: Side | undefined): string {
  const [from, to] = [(old ?? now)!.path, (now ?? old)!.path]
  const action = !old
    ? 'new file mode 100644\n'
    : !now
      ? 'deleted file mode 100644\n'
      : from === to
        ? ''
        : `rename from ${nameOf(from)}\nrename to ${nameOf(to)}\n`
  const isSame = old && now && Buffer.compare(old.bytes, now.bytes) === 0
  const body = isSame ? '' : isBinary(old) || isBinary(now) ? binaryPatch(old?.bytes, now?.bytes) : textPatch(old, now)
  return `diff --git ${nameOf(`a/${from}`)} ${nameOf(`b/${to}`)}\n${action}${body}`
}

/** The way to `root` from the top of the git repository that holds it. */
function prefixInRepository(root: string): string {
  for (let folder = root; ; folder = path.dirname(folder)) {
    if (fs.existsSync(path.join(folder, '.git'))) return relativeTo(folder, root)
    if (folder === path.dirname(folder)) return ''
  }
}

/** A patch for `git apply` in `root`, without the vendored files. */
export function diffOf(root: string, changes: FileChange[]): Buffer {
  const prefix = prefixInRepository(root)
  const plain: string[] = []
  const extended: string[] = []
  for (const change of changes.filter((item) => item.status !== 'unchanged' && !isVendored(item))) {
    const old = change.status === 'added' ? undefined : { path: change.from!, bytes: change.before()! }
    const now = change.status === 'removed' ? undefined : { path: change.path, bytes: change.after()! }
    // Git reads the paths under a `diff --git` line from the top of the repository, and silently skips those outside
    // the working folder. So further down, that form is kept for what a plain patch cannot say.
    if (prefix && [old, now].every((side) => !side || (side.bytes.length > 0 && !isBinary(side))))
      plain.push(
        change.status === 'moved' ? textPatch(old, undefined) + textPatch(undefined, now) : textPatch(old, now),
      )
    else {
      const [a, b] = [old, now].map((side) => side && { ...side, path: path.posix.join(prefix, side.path) })
      extended.push(gitPatch(a, b))
    }
  }
  return Buffer.from([...plain, ...extended].join(''), 'latin1')
}
