import { posix } from 'node:path'
import { freeName, wordsOf } from '../names.js'

/** Dashed names that HTML keeps for SVG and MathML. */
const RESERVED =
  'annotation-xml color-profile font-face missing-glyph dom-portal in-head context-provider context-consumer package-provider held-slot hostless-list any-tag any-markup'

/** Folders that say nothing of what is in them, and those that say what kind of component it is. */
const GENERIC = /^(src|source|app|js|lib|client|components?|shared|common|ui|features|modules|contexts?)$/i
const ROLE = /^(container|page|view|screen|layout)s$/i

/** Both lists of words, with those that end the one and start the other said once. */
function joined(first: string[], second: string[]): string[] {
  const shared = second.findLastIndex((_, at) => `${first.slice(-at - 1)}` === `${second.slice(0, at + 1)}`) + 1
  return [...first, ...second.slice(shared)]
}

/** Hands out tag names: dashed, since Riot does not mount one that is an HTML name, and unique in the project. */
export class TagNames {
  private readonly taken = new Set(RESERVED.split(' '))

  reserve(name: string): void {
    this.taken.add(name)
  }

  has(name: string): boolean {
    return this.taken.has(name)
  }

  /** `file` and `owner`, the one component that shows it, tell it from another of the same name. */
  claim(name: string, file: string, owner?: string): string {
    const words = wordsOf(name)
    const isDashed = words.length > 1 && /^[a-z]/.test(words[0]!)
    const first = isDashed
      ? words
      : `${words}` === 'app'
        ? ['app', 'main']
        : ['app', ...(words.length ? words : ['tag'])]
    const folders = posix.dirname(file).split('/').reverse()
    const role = folders.map((folder) => ROLE.exec(folder)?.[1]?.toLowerCase()).find(Boolean)
    const stem = posix
      .basename(file)
      .replace(/\..*/, '')
      .replace(/^index$/, '')
    const prefixes = [stem, ...folders.filter((folder) => !GENERIC.test(folder) && !ROLE.test(folder)), owner ?? '']
      .map(wordsOf)
      .filter((prefix) => /^[a-z]/.test(prefix[0] ?? '') && `${prefix}` !== `${words}`)
    // Many files may each call theirs `InternalPage`.
    const said = role && words.at(-1) === role ? [role] : words
    const others = [
      ...(role && said === words && /^[a-z]/.test(words[0] ?? '') ? [[...words, role]] : []),
      ...prefixes.map((prefix) => joined(prefix, said)).filter(({ length }) => length > 1),
    ]
    const isTaken = (candidate: string): boolean => this.taken.has(candidate)
    const wanted = [first, ...others, [first[0] === 'app' ? 'the' : 'app', ...words]].map((parts) => parts.join('-'))
    const tag = wanted.find((candidate) => !isTaken(candidate)) ?? freeName(wanted[0]!, isTaken, '-')
    this.taken.add(tag)
    return tag
  }
}
