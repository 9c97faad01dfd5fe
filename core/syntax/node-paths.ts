// Babel keeps the paths of a node's children in a Map, and all those in one WeakMap. For a large project they take more
// memory than the trees, and slow every collection. In our trees, which never change, each node holds its own path.
import type { NodePath } from '@babel/traverse'
import type { File } from '@babel/types'

/** Gives its subclass any object as `this`, so that the object gains a field which nothing else can see or copy. */
class Carrier {
  constructor(node: object) {
    return node
  }
}

class Held extends Carrier {
  #path: NodePath | undefined

  static has = (node: object): boolean => #path in node
  static get = (node?: object): NodePath | undefined => (node && #path in node ? node.#path : undefined)
  static set(node: object, path?: NodePath): void {
    ;(#path in node ? node : new Held(node)).#path = path
  }
}

export const heldPathOf = Held.get

/** Other trees, such as those of a codemod, stay with the `cache`. */
export function holdPathsIn(file: File, cache: WeakMap<object, unknown>): void {
  Held.set(file)
  if (Object.hasOwn(cache, 'get')) return
  const get = cache.get.bind(cache)
  cache.get = (parent) => (Held.has(parent) ? Held : get(parent))
}
