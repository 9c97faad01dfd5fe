// The page has one React root. Each island is a portal from the nearest React component above it, or from that root,
// and so gets the providers of the packages round it.

/** The islands below one React component. */
export class Portals {
  /**
   * The portal of each island.
   * @type {Map<object, unknown>}
   */
  byIsland = new Map()

  /**
   * The same as a list. While that stays the same object, React does not go through it again.
   * @type {unknown[] | null}
   */
  list = null

  /** @param {() => void} onChange */
  constructor(onChange = () => {}) {
    this.onChange = onChange
  }

  /**
   * @param {object} island
   * @param {unknown} portal
   */
  add(island, portal) {
    this.byIsland.set(island, portal)
    this.list = null
    this.onChange()
  }

  /** @param {object} island */
  remove(island) {
    this.byIsland.delete(island)
    this.list = null
    this.onChange()
  }

  render() {
    this.list ??= [...this.byIsland.values()]
    return this.list
  }
}

/** The islands that have no React above them. The root shows these, and is rendered in every commit anyway. */
export const outermost = new Portals()
