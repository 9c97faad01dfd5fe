import { IdTwins, type IsCounted } from './ids.js'
import type { Role } from './network.js'
import type { Effects, Observation } from './side.js'
import type { ElementShot, NodeShot } from './snapshot.js'

export interface Difference {
  /** What differs: `text`, `attribute class`, `layout`, `requests`… */
  what: string
  /** The way to the element, like a selector. */
  where?: string
  /** The Riot tag that made the element. */
  tag?: string
  /** The tags around the element, from the inside out. */
  around?: string[]
  /** Names what differs and its place in the tree, for `varying`. */
  key?: string
  /** The element's left, top, width and height in each app. */
  boxes?: Record<Role, number[]>
  original: string
  migrated: string
}

/** What may differ. */
export interface Leeway {
  /** Attributes to leave out. */
  ignore: string[]
  isCounted: IsCounted
  /** The keys of the differences that the original has from itself. */
  varying?: Set<string>
}

type Mismatch = Pick<Difference, 'what' | 'original' | 'migrated' | 'key'>
type Values = Record<string, string | undefined>

const NOTHING = '(nothing)'
/** Text that is split into nodes differently is rounded differently. */
const PIXELS = 1
const ADDRESSES = new Set(['src', 'href', 'xlink:href', 'poster', 'data'])
const IS_FILE_PATH = /^\/\S+\.\w+$/
const QUOTED_CODE =
  /(?<=^TypeError: )\S.*?(?= is not )|(?<=^TypeError: Cannot destructure property '.*' of )'.*'|(?<=^ReferenceError: Cannot access )'.*'/

const show = (value: string | undefined): string => (value === undefined ? NOTHING : JSON.stringify(value))

export function describe(node: NodeShot | undefined): string {
  if (!node || 'text' in node) return show(node?.text)
  const { id, class: names = '' } = node.attributes
  const firstClass = names.split(/\s+/).find((name) => name && !node.generatedClasses.includes(name))
  return node.tag + (id ? `#${id}` : firstClass ? `.${firstClass}` : '')
}

/** Compares two pages at one moment. */
class Comparison {
  /** The way to the element that is being compared. */
  private readonly indexes: number[] = []

  constructor(
    private readonly original: Observation,
    private readonly migrated: Observation,
    private readonly ignore: string[],
    private readonly ids: IdTwins,
    private readonly varying: Set<string>,
  ) {}

  /** One wrong element moves all that follow it, so causes are looked for before their effects. */
  first(): Difference | undefined {
    const [left, right] = [this.original.snapshot, this.migrated.snapshot]
    return (
      // An original that has thrown may never have asked for a file.
      (this.original.effects.errors.length ? this.effects('errors') : undefined) ??
      this.missingFile() ??
      this.effects('errors') ??
      this.values('', { address: left.address }, { address: right.address }) ??
      this.asErrorScreen(this.search((a, b) => this.content(a, b))) ??
      this.values('', { title: left.title }, { title: right.title }) ??
      this.effects('requests') ??
      this.effects('dialogs') ??
      this.effects('logs') ??
      this.search((a, b) => this.values('', a.state, b.state)) ??
      this.search((a, b) => this.values('style ', left.styles[a.style]!, right.styles[b.style]!)) ??
      this.search((a, b) => this.unlessVarying(layout(a.box.slice(2), b.box.slice(2), 'size')), true) ??
      this.search((a, b) => this.unlessVarying(layout(a.box.slice(0, 2), b.box.slice(0, 2), 'position')))
    )
  }

  private unlessVarying(mismatch: Mismatch | undefined): Mismatch | undefined {
    if (!mismatch) return undefined
    const key = `${mismatch.what} at ${this.indexes.join('.')}`
    return this.varying.has(key) ? undefined : { ...mismatch, key }
  }

  /** A boundary's screen differs from the page in whatever comes first. The error that it caught says more. */
  private asErrorScreen(found: Difference | undefined): Difference | undefined {
    const [original, migrated] = [this.original, this.migrated].map(({ effects }) => effects.caught[0])
    if (!found || Boolean(original) === Boolean(migrated)) return found
    return {
      ...found,
      what: 'one shows an error that it has caught',
      original: show(original),
      migrated: show(migrated),
    }
  }

  /** Walks both trees. `insideOut` suits sizes, which a parent takes from its children. */
  private search(
    check: (left: ElementShot, right: ElementShot) => Mismatch | undefined,
    insideOut = false,
  ): Difference | undefined {
    const trail: [left: ElementShot, right: ElementShot][] = []

    const visit = (left: ElementShot, right: ElementShot): Difference | undefined => {
      const placed = (mismatch: Mismatch | undefined, tag?: string): Difference | undefined =>
        mismatch && {
          ...mismatch,
          where:
            trail
              .slice(1)
              .slice(-4)
              .map(([element]) => describe(element))
              .join(' > ') || 'html',
          tag,
          around: [...new Set(trail.flatMap(([, { owner }]) => owner ?? []).reverse())],
          boxes: { original: left.box, migrated: right.box },
        }
      trail.push([left, right])
      let found = insideOut ? undefined : placed(check(left, right), right.owner)
      for (let index = 0; !found && index < Math.max(left.children.length, right.children.length); index++) {
        const [a, b] = [left.children[index], right.children[index]]
        const owner = b?.owner ?? right.children.at(-1)?.owner ?? right.owner
        this.indexes.push(index)
        if (a && b && 'tag' in a && 'tag' in b && a.tag === b.tag) found = visit(a, b)
        else found = placed(this.unlessVarying(nodeMismatch(a, b)), owner)
        this.indexes.pop()
      }
      if (insideOut) found ??= placed(check(left, right), right.owner)
      trail.pop()
      return found
    }
    return visit(this.original.snapshot.root, this.migrated.snapshot.root)
  }

  private content(left: ElementShot, right: ElementShot): Mismatch | undefined {
    // Generated names are judged by the styles that they give. Their dynamic values become custom properties.
    const generated = left.generatedClasses.length > 0
    const written = classesOf(left).filter((name) => !left.generatedClasses.includes(name))
    const comparable = (element: ElementShot, classes: string[]): Values =>
      Object.fromEntries(
        Object.entries({ ...element.attributes, class: classes.sort().join(' ') }).filter(
          ([name]) =>
            !this.ignore.some((ignored) => name === ignored || name.startsWith(`${ignored}.`)) &&
            !(generated && name.startsWith('style.--') && !(name in left.attributes)),
        ),
      )
    const kept = classesOf(right).filter((name) => !generated || written.includes(name))
    return this.values('attribute ', comparable(left, written), comparable(right, kept))
  }

  private values(prefix: string, left: Values, right: Values): Mismatch | undefined {
    for (const name of Object.keys({ ...left, ...right })) {
      const [a, b] = [withFiles(this.original, name, left[name]), withFiles(this.migrated, name, right[name])]
      if (a && b ? this.ids.areSame(name, a, b) || sameButForRounding(a, b) : a === b) continue
      const [original, migrated] = left[name] === right[name] ? [a, b] : [left[name], right[name]]
      const mismatch = this.unlessVarying({ what: prefix + name, original: show(original), migrated: show(migrated) })
      if (mismatch) return mismatch
    }
    return undefined
  }

  private effects(what: keyof Effects): Mismatch | undefined {
    const [left, right] = [this.original.effects[what], this.migrated.effects[what]]
    // The engine's own messages quote variable names, which bundling and minifying change.
    const gist = (line = ''): string => (what === 'errors' ? line.replace(QUOTED_CODE, '') : line)
    for (let index = 0; index < Math.max(left.length, right.length); index++)
      if (gist(left[index]) !== gist(right[index]))
        return this.unlessVarying({ what, original: show(left[index]), migrated: show(right[index]) })
    return undefined
  }

  private missingFile(): Mismatch | undefined {
    const name = (address: string): string | undefined => address.split('?')[0]!.split('/').at(-1)
    const known = new Set([...this.original.missing].map(name))
    const address = [...this.migrated.missing].find(
      (missing) => !known.has(name(missing)) && missing !== '/favicon.ico',
    )
    return address === undefined
      ? undefined
      : { what: 'a file that is missing or blocked', original: NOTHING, migrated: address }
  }
}

const classesOf = (element: ElementShot): string[] => element.attributes.class?.split(/\s+/).filter(Boolean) ?? []

function nodeMismatch(left: NodeShot | undefined, right: NodeShot | undefined): Mismatch | undefined {
  if (left && right && 'text' in left && 'text' in right && left.text === right.text) return undefined
  const label = (node: NodeShot | undefined): string => (node && 'tag' in node ? `<${describe(node)}>` : describe(node))
  const what = [left, right].some((node) => node && 'tag' in node) ? 'elements' : 'text'
  return { what, original: label(left), migrated: label(right) }
}

/** A shift by a percentage follows the element's size, and so its rounding. */
function sameButForRounding(left: string, right: string): boolean {
  const [a, b] = [left, right].map((value) => /^matrix\((.*), (\S+), (\S+)\)$/.exec(value))
  return Boolean(a && b && a[1] === b[1] && [2, 3].every((at) => Math.abs(Number(a[at]) - Number(b[at])) < PIXELS))
}

function layout(left: number[], right: number[], what: 'size' | 'position'): Mismatch | undefined {
  if (left.every((value, index) => Math.abs(value - right[index]!) < PIXELS)) return undefined
  const print = (values: number[]): string => values.map(Math.round).join(what === 'size' ? ' × ' : ', ')
  return { what, original: print(left), migrated: print(right) }
}

/** Puts each file's identity in place of its address. */
function withFiles({ identify }: Observation, name: string, value: string | undefined): string | undefined {
  if (!value) return value
  // An app may also put a file's address where none is needed, as in `alt`.
  if (ADDRESSES.has(name) || IS_FILE_PATH.test(value)) return identify(value)
  if (name === 'srcset') return value.replace(/[^\s,]\S*[^\s,]/g, identify)
  return value.replace(/url\("([^"]*)"\)/g, (_, url: string) => `url(${identify(url)})`)
}

export const firstDifference = (
  original: Observation,
  migrated: Observation,
  { ignore, isCounted, varying = new Set() }: Leeway,
): Difference | undefined => new Comparison(original, migrated, ignore, new IdTwins(isCounted), varying).first()

/** An original that differs from itself in more ways than this proves nothing. */
const MOST_VARYING = 200

/** All the ways in which two plays of the same app differ, besides those of `leeway`. Nothing if they are too many. */
export function variationsOf(first: Observation, second: Observation, leeway: Leeway): Difference[] | undefined {
  const varying = new Set(leeway.varying)
  const found: Difference[] = []
  while (found.length <= MOST_VARYING) {
    const next = firstDifference(first, second, { ...leeway, varying })
    if (!next?.key) return found
    varying.add(next.key)
    found.push(next)
  }
  return undefined
}
