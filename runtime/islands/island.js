// What an app uses to keep part of itself in React. Such a part is an island: tags can show it, and it can show tags.
// event-members.js is loaded since React's components may call `persist()` and the like on the events of tags.
import RealReact from 'react'
import ReactDOM from 'react-dom'
import { reactViews } from '../compat/views.js'
import { createContext, readContext } from '../hooks/context.js'
import { useEffect, useLayoutEffect } from '../hooks/hooks.js'
import '../plugins/event-members.js'
import { asReact, asRiot, isReactType, isRiotType } from './sides.js'
import { forReact, island, reactProps, toReact, typeInIsland } from './values.js'
import { IslandView, UndeclaredInstance } from './view.js'

/** @import { Context } from '../hooks/context.js' */
/** @import { Props } from '../hooks/elements.js' */

reactViews.create = (markup, before) => {
  const { type } = markup
  if (markup.$$typeof || isReactType(type)) return new IslandView(before)
  const isUndeclared = typeof type === 'function' && !type.createView && !isRiotType(type)
  return isUndeclared ? new UndeclaredInstance(type, before) : undefined
}

/** @type {(source: object) => source is Context<unknown>} */
const isRuntimeContext = (source) => !('$$typeof' in source) && !('then' in source)

/**
 * Extends React's `useContext` or `use`, if its version has that, to the runtime's contexts.
 * @param {Function | undefined} readInReact
 */
function readingBothSides(readInReact) {
  if (!readInReact) return undefined
  return (/** @type {object} */ source) => (isRuntimeContext(source) ? readContext(source) : readInReact(source))
}

/** React as the app's islands see it: they may show tags and read their contexts. */
export const React = {
  ...RealReact,

  /**
   * @param {unknown} givenType
   * @param {Props | null} [props]
   * @param {unknown[]} children
   */
  createElement(givenType, props, ...children) {
    const type = typeInIsland(givenType)
    return RealReact.createElement(type, reactProps(props, type), ...children.map(toReact))
  },

  createContext,
  useContext: readingBothSides(RealReact.useContext),
  use: readingBothSides(RealReact.use),

  // These wait until the tags inside the island, and the islands inside those, are in the page too.
  useEffect,
  useLayoutEffect,
}

export { asReact, asRiot, forReact, island, ReactDOM }
