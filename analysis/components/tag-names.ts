import { posix } from 'node:path'
import { freeName, wordsOf } from '../names.js'

/** Dashed names that HTML keeps for SVG and MathML. */
const RESERVED =
  'annotation-xml color-profile font-face missing-glyph dom-portal in-head context-provider context-consumer held-slot hostless-list'

/** Hands out tag names: dashed, since Riot does not mount one that is an HTML name, and unique in the project. */
export class TagNames {
  private readonly taken = new Set(RESERVED.split(' '))

  reserve(name: string): void {
    this.taken.add(name)
  }

  has(name: string): boolean {
    return this.taken.has(name)
  }

  /** `file` supplies a prefix where two components have one name. */
  claim(name: string, file: string): string {
    const words = wordsOf(name)
    const folders = posix.dirname(file).split('/').reverse()
    const prefix = folders.map(wordsOf).find((folder) => /^[a-z]/.test(folder[0] ?? '') && `${folder}` !== `${words}`)
    const isDashed = words.length > 1 && /^[a-z]/.test(words[0]!)
    const first = (
      isDashed ? words : `${words}` === 'app' ? ['app', 'main'] : ['app', ...(words.length ? words : ['tag'])]
    ).join('-')
    const wanted = this.taken.has(first) && prefix ? [...prefix, ...words].join('-') : first
    const tag = freeName(wanted, (candidate) => this.taken.has(candidate), '-')
    this.taken.add(tag)
    return tag
  }
}
