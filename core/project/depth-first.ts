export interface Visitor<T> {
  next(node: T): Iterable<T>
  enter?(node: T, parent: T | undefined): void
  leave?(node: T, parent: T | undefined): void
}

/** Visits what is not yet in `seen`, depth first. It keeps its own stack, since import chains can be very long. */
export function depthFirst<T>(roots: Iterable<T>, visitor: Visitor<T>, seen = new Set<T>()): Set<T> {
  const stack: { node?: T; rest: Iterator<T> }[] = [{ rest: roots[Symbol.iterator]() }]
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const { done, value: node } = top.rest.next() as IteratorResult<T, undefined>
    if (done) {
      stack.pop()
      if (stack.length) visitor.leave?.(top.node!, stack.at(-1)!.node)
    } else if (!seen.has(node)) {
      seen.add(node)
      visitor.enter?.(node, top.node)
      stack.push({ node, rest: visitor.next(node)[Symbol.iterator]() })
    }
  }
  return seen
}

/** The nodes, each after those that it leads to. A list that is already so stays as it is. */
export function postOrder<T>(roots: Iterable<T>, next: (node: T) => Iterable<T>): T[] {
  const order: T[] = []
  depthFirst(roots, { next, leave: (node) => order.push(node) })
  return order
}

/** Gives the edges of a graph backwards. */
export function reversed<T>(nodes: T[], next: (node: T) => Iterable<T>): (node: T) => T[] {
  const sources = new Map<T, T[]>(nodes.map((node) => [node, []]))
  for (const node of nodes) for (const target of next(node)) sources.get(target)?.push(node)
  return (node) => sources.get(node) ?? []
}

/** For each node that lies on a cycle, all the nodes that it shares cycles with (Kosaraju's algorithm). */
export function cyclesOf<T>(nodes: T[], next: (node: T) => T[]): Map<T, Set<T>> {
  const cycles = new Map<T, Set<T>>()
  const previous = reversed(nodes, next)
  const seen = new Set<T>()
  for (const node of postOrder(nodes, next).reverse()) {
    const members = new Set<T>()
    depthFirst([node], { next: previous, enter: (member) => members.add(member) }, seen)
    if (members.size > 1 || (members.size && next(node).includes(node)))
      for (const member of members) cycles.set(member, members)
  }
  return cycles
}
