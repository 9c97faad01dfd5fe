import type { Component } from '../../../core/analysis/components/component.js'
import type { Facts } from '../../../core/analysis/components/facts.js'
import { child, childList } from '../../../core/analysis/shapes.js'
import { bindingAt, valueOf } from '../../../core/analysis/source.js'
import { homesOf } from '../read/homes.js'
import type { Wrapper } from './means.js'
import { because, type Reason } from './reasons.js'

/** The component's wrappers as plugins, or the one that has none. */
export function wrappersOf(facts: Facts, component: Component): Wrapper[] | Reason {
  const { source } = component
  const wrappers: Wrapper[] = []
  for (const { whole, core } of component.wrappings)
    for (let call = core; call !== whole;) {
      call = call.parentPath!
      const callee = child(call, 'callee')
      const binding = bindingAt(callee)
      // Only in the tag's own script does `connect` mean the plugin.
      const isMoved = binding && valueOf(binding) && homesOf(facts, source).get(binding.path.parentPath!) === component
      const made = isMoved ? valueOf(binding)! : callee
      const api = source.apiOf(callee)
      const connects =
        source.apiCalledBy(made) === 'react-redux#connect' && !source.packages.isKeptAsReact('react-redux')
      if (api === 'react#memo') wrappers.push({ kind: 'memo', isSame: childList(call, 'arguments')[1] })
      else if (connects && childList(made, 'arguments').length < 4) wrappers.push({ kind: 'connect', callee })
      else if (source.packages.replacementOf(api)?.wraps === 'direct') wrappers.push({ kind: 'maps', callee })
      else if (api !== 'react#forwardRef')
        return because(
          'wrapper',
          callee,
          source.textOf((callee.isCallExpression() ? child(callee, 'callee') : callee).node),
        )
    }
  return wrappers
}
