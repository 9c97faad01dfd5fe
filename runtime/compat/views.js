// Makes the view for each kind of element: a Riot tag, a function, or an HTML element that is named at run time.
import { componentsByTag } from '../hooks/elements.js'
import { elementFor, inSvg } from './dom-nodes.js'
import { createElementView } from './element-view.js'
import { FunctionInstance } from './function-instance.js'
import { TagInstance } from './lifecycle.js'
import { ownViewMaker, viewMakers } from './outlet.js'
import { factories } from './riot-internals.js'
import { createRiotView, FROM_VALUE } from './riot-views.js'
import { instantiate } from './tag-factories.js'

/** @import { Markup, Statics, View } from '../hooks/elements.js' */
/** @import { ViewMakers } from './outlet.js' */
/** @import { Factory } from './riot-internals.js' */

/**
 * In an app with React code, this is asked first. It gives the view for an element of such a component.
 * @type {{ create: ((markup: Markup, before: ChildNode) => View | undefined) | null }}
 */
export const reactViews = { create: null }

/**
 * @param {Factory} factory
 * @param {Statics & { tagName: string }} statics
 * @param {ChildNode} before
 * @param {Element | undefined} host
 */
function createTagView(factory, statics, before, host) {
  const { runnable, compatTag } = instantiate(factory, FROM_VALUE, (scope) => scope.props)
  if (compatTag) return new TagInstance(compatTag, statics, before, host)
  const parent = before.parentNode
  const hostName = statics.host ?? (inSvg(parent) ? 'g' : statics.tagName)
  return createRiotView(runnable, elementFor(parent, hostName), before)
}

/** @type {ViewMakers['forElement']} */
function createViewForElement(markup, before, host) {
  const reactView = reactViews.create?.(markup, before)
  if (reactView) return reactView

  const named = markup.type
  const type = typeof named === 'string' && Object.hasOwn(componentsByTag, named) ? componentsByTag[named] : named
  const createOwn = ownViewMaker(type)
  if (createOwn) return createOwn({ type, props: markup.props }, before)

  if (typeof type === 'string') {
    const factory = factories.get(type)
    if (factory) return createTagView(factory, { tagName: type }, before, host)
    return createElementView(type, markup.props, before, host)
  }

  const { tagName, host: hostName, definition } = /** @type {Statics} */ (type ?? {})
  const factory = factories.get(tagName)
  if (tagName && factory) return createTagView(factory, { tagName, host: hostName, definition }, before, host)
  if (!tagName && typeof type === 'function') return new FunctionInstance(type, before)
  throw new Error(`${tagName ?? type} is not a tag or a component.`)
}

// Views hold outlets, so outlet.js cannot import this file. It is handed these instead.
viewMakers.forElement = createViewForElement
viewMakers.forCompatTag = (tag, host) => new TagInstance(tag, {}, host, host)
