// For some handlers React's event had another `type` than the browser's has. Compat gives it React's.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { handlersReadBy } from '../../../core/analysis/components/event-values.js'
import type { Facts } from '../../../core/analysis/components/facts.js'
import { isWithin } from '../../../core/analysis/source.js'
import { because, type Reason } from './reasons.js'
import type { Tag } from './survey.js'

const HAS_OTHER_TYPE = /^on(Change|Focus|Blur|Select)$/
const OTHER_TYPES = /^(change|input|focus|blur|select)/

/** `event.type === 'touchmove'` holds for the same events in both. */
function isComparedWithOther({ parent }: NodePath): boolean {
  const other = parent.type === 'BinaryExpression' && /^[=!]=/.test(parent.operator) ? parent.right : undefined
  return other?.type === 'StringLiteral' && !OTHER_TYPES.test(other.value)
}

/** Finds the tags with an element whose event has its `type` read, by whatever code of the project. */
export function eventTypeLimits(facts: Facts): (tag: Tag) => Reason | undefined {
  const found = facts
    .readsOf('type')
    .filter(({ path }) => !isComparedWithOther(path))
    .flatMap((read) =>
      handlersReadBy(facts, read.source, read.path)
        .filter(({ name }) => HAS_OTHER_TYPE.test(name))
        .map((handler) => ({ read, handler })),
    )
  return ({ component, leftovers, spots }) => {
    // Markup from a helper outside the component is in its template too.
    const holds = (attribute: Node): boolean =>
      leftovers.nodes.has(attribute) ||
      spots.some(({ markup }) => 'attributes' in markup && markup.at && isWithin(attribute, markup.at.node))
    const own = found.find(({ handler }) => handler.source === component.source && holds(handler.path.node))
    return own && because('event-type', own.read.source === component.source ? own.read.path : own.handler.path)
  }
}
