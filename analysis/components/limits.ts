// Finds the components that no form of tag can stand for.
import { child } from '../shapes.js'
import type { Source } from '../source.js'
import type { Facts } from './facts.js'

export function checkLimits(facts: Facts, source: Source): void {
  for (const path of source.allPaths()) {
    const base =
      path.isClass() && path.node.superClass ? facts.componentAt(source, child(path, 'superClass')) : undefined
    if (base) source.staysReact(path.node, `extends ${base.name}, and a tag cannot inherit`)
  }
}
