import { isVendored, type FileChange } from '../write/changes.js'
import { decode } from '../../../core/project/text-form.js'
import type { FilePair, TextFile } from './html.js'

const isText = ({ path }: FileChange): boolean => /\.([cm]?[jt]sx?|riot|css|s[ac]ss|less|html?|json|svg)$/i.test(path)

const textFile = (path: string, bytes: Uint8Array): TextFile => ({ path, text: decode(bytes).text })

/** Each source that a run changed, with the files that came of it. */
export function pairsOf(changes: FileChange[]): FilePair[] {
  const pairs = new Map<string, FilePair>()
  for (const change of changes.filter((item) => item.status !== 'unchanged' && isText(item) && !isVendored(item))) {
    const { path, from = path } = change
    const [before, after] = [change.before(), change.after()]
    if (!pairs.has(from)) pairs.set(from, { source: before && textFile(from, before), results: [] })
    if (after) pairs.get(from)!.results.push(textFile(path, after))
  }
  return [...pairs.values()]
}
