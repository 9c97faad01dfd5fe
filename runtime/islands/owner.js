// Tells React components which instance of the runtime they stand under, so that contexts and errors pass through
// React.
import React from 'react'

/** @import { ReactContext } from 'react' */
/** @import { Instance } from '../hooks/instance.js' */

/**
 * Classes can read a context since React 16.6, which also brought `memo`. Before that there is none, and the owner
 * travels in the legacy context.
 * @type {ReactContext<Instance | undefined> | null}
 */
export const OwnerContext = React.memo ? React.createContext() : null

const LEGACY_TYPES = { riotOwner: () => null }

/** @typedef {{ owner: Instance, children?: unknown }} ProviderProps */

/** @extends {React.Component<ProviderProps>} */
class LegacyOwnerProvider extends React.Component {
  getChildContext() {
    return { riotOwner: this.props.owner }
  }

  render() {
    return this.props.children
  }
}
LegacyOwnerProvider.childContextTypes = LEGACY_TYPES

/**
 * Wraps a React element, so that all inside it stands under `owner`.
 * @param {Instance} owner
 * @param {unknown} content
 */
export function underOwner(owner, content) {
  if (OwnerContext) return React.createElement(OwnerContext.Provider, { value: owner }, content)
  return React.createElement(LegacyOwnerProvider, { owner }, content)
}

/**
 * A React class that knows its owner.
 * @template Props
 * @extends {React.Component<Props>}
 */
export class OwnedComponent extends React.Component {
  /** @returns {Instance | undefined} */
  get owner() {
    const found = OwnerContext ? this.context : Object(this.context).riotOwner
    return found
  }
}

if (OwnerContext) OwnedComponent.contextType = OwnerContext
else OwnedComponent.contextTypes = LEGACY_TYPES
