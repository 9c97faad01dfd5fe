// Reads every component before any is printed, since a caller's template depends on the root of what it calls.
import type { Component } from '../../../core/analysis/components/component.js'
import type { Facts } from '../../../core/analysis/components/facts.js'
import { readBody, type Body } from './body.js'
import { asWholeResult } from './choices.js'
import { renderOf } from './class.js'
import { targetAt } from './elements.js'
import { EMPTY_ENV } from './expr.js'
import { NOTHING, type Element } from './markup.js'
import { readNative, type Native } from './native.js'
import { withoutCallersKey } from './needless-key.js'
import { Reader } from './reader.js'
import { rootElementOf } from './root.js'

export interface Plan {
  reader: Reader
  body: Body
  root?: Element
  /** For a function: what its hooks and variables become. */
  native?: Native
}

export function planComponent(facts: Facts, component: Component): Plan {
  const { source, kind, definition } = component
  const reader = new Reader(facts, source, component)
  if (kind === 'container') {
    const target = targetAt(reader, definition, EMPTY_ENV)
    return {
      reader,
      body: {
        statements: [],
        markup: {
          kind: 'call',
          target,
          attributes: [{ value: { kind: 'name', name: 'props' } }],
          slots: [],
          comments: [],
        },
      },
    }
  }
  const render = kind === 'class' ? renderOf(component) : definition
  if (!render) source.staysReact(definition.node, 'has no render method of its own')
  const body = render ? readBody(reader, render) : { statements: [], markup: NOTHING }
  body.markup = withoutCallersKey(asWholeResult(body.markup), component)
  const root = rootElementOf(body.markup, component)
  component.host = root?.name
  return { reader, body, root, native: kind === 'function' ? readNative(component, reader, body) : undefined }
}
