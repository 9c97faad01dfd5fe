// Reads from the DOM which Riot tag is where. A built site has no global `riot` to ask.

const HOSTLESS = Symbol.for('riot-migrate.component')

interface Component {
  name?: string
}

const valueOf = (node: Node, key: symbol | undefined): Component | undefined =>
  key && (node as unknown as Record<symbol, Component | undefined>)[key]

/** The name of the tag that is mounted on an element. */
export function tagOn(node: Node): string | undefined {
  const key = Object.getOwnPropertySymbols(node).find(({ description }) => description === 'riot-component')
  return valueOf(node, key)?.name
}

/** Calls `visit` with each child of `parent`, and the innermost tag without a host that it belongs to. */
export function forEachChild(parent: Node, visit: (child: ChildNode, hostless?: string) => void): void {
  const open: Component[] = []
  for (const child of parent.childNodes) {
    const component = valueOf(child, HOSTLESS)
    if (component) open.push(component)
    visit(child, open.at(-1)?.name)
  }
}

export const mounted = new Set<string>()

export function noteMounted(root: Node): void {
  const walker = document.createTreeWalker(root)
  for (let node: Node | null = root; node; node = walker.nextNode()) {
    const name = tagOn(node) ?? valueOf(node, HOSTLESS)?.name
    if (name) mounted.add(name)
  }
}
