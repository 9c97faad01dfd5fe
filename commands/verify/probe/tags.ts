// Reads from the DOM which Riot tag is where. A built site has no global `riot` to ask.

/** A tag without a host lies between two empty text nodes, and the first has its component under this key. */
const HOSTLESS = Symbol.for('riot-migrate.component')

interface Held {
  name?: string
  root?: Node
  start?: Node
  end?: Node
  markers?: Node[]
}

/** Riot's and the runtime's own symbols are private, so what they hold is known by its shape. */
const heldBy = (holder: object): (Held | undefined)[] =>
  Object.getOwnPropertySymbols(holder).map((key) => Reflect.get(holder, key))

const hostlessAt = (node: Node): Held | undefined => Reflect.get(node, HOSTLESS)

/** The name of the tag that is mounted on an element. */
export const tagOn = (node: Node): string | undefined => heldBy(node).find((held) => held?.root === node)?.name

/** Calls `visit` with each child of `parent`, and the innermost tag without a host that it belongs to. */
export function forEachChild(parent: Node, visit: (child: ChildNode, hostless?: string) => void): void {
  const open: Held[] = []
  for (const child of parent.childNodes) {
    const component = hostlessAt(child)
    if (component)
      open.push({
        name: component.name,
        end: component.markers?.[1] ?? heldBy(component).find((held) => held?.start === child)?.end,
      })
    visit(child, open.at(-1)?.name)
    if (child === open.at(-1)?.end) open.pop()
  }
}

export const mounted = new Set<string>()

export function noteMounted(root: Node): void {
  const walker = document.createTreeWalker(root)
  for (let node: Node | null = root; node; node = walker.nextNode()) {
    const name = tagOn(node) ?? hostlessAt(node)?.name
    if (name) mounted.add(name)
  }
}
