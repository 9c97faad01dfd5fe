// Reports the components that no form of tag can stand for.
import { child } from '../shapes.js'
import type { Source } from '../source.js'
import type { Facts } from './facts.js'

export function checkLimits(facts: Facts, source: Source): void {
  for (const path of source.allPaths()) {
    const base =
      path.isClass() && path.node.superClass ? facts.componentAt(source, child(path, 'superClass')) : undefined
    if (base)
      source.report(
        'unsupported-component',
        path.node,
        `This class extends the component ${base.name}, and a tag cannot inherit.`,
      )
  }
}
