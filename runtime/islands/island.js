// What an app uses to keep part of itself in React.
import Package from 'react'
import ReactDOM from 'react-dom'
import { createContext, readContext } from '../hooks/context.js'
import '../plugins/event-members.js'
import { useEffect, useLayoutEffect } from '../hooks/hooks.js'
import { IslandView, UndeclaredInstance } from './view.js'
import {
  asReact,
  asRiot,
  forReact,
  island,
  isReactType,
  isRiotType,
  reactProps,
  toReact,
  typeInIsland,
} from './values.js'
import { views } from '../compat/outlet.js'

const { create } = views
views.create = (value, before, host) => {
  const { type } = value
  if (value.$$typeof || isReactType(type)) return new IslandView(before)
  const isUndeclared = typeof type === 'function' && !type.createView && !isRiotType(type)
  return isUndeclared ? new UndeclaredInstance(type, before) : create(value, before, host)
}

const readingOurs = (read) => read && ((source) => (source.$$typeof || source.then ? read : readContext)(source))

/** React as the app's islands see it: they may show tags and read their contexts. */
export const React = {
  ...Package,
  createElement(given, props, ...children) {
    const type = typeInIsland(given)
    return Package.createElement(type, reactProps(props, type), ...children.map(toReact))
  },
  createContext,
  useContext: readingOurs(Package.useContext),
  use: readingOurs(Package.use),
  // These wait until the tags inside the island, and the islands inside those, are in the page too.
  useEffect,
  useLayoutEffect,
}

export { asReact, asRiot, forReact, island, ReactDOM }
