// Tells React components which Riot instance they stand under, so that contexts and errors pass through React.
import React from 'react'

/** Classes can read a context since React 16.6. Before that, the owner travels in the legacy context. */
export const Owner = React.memo && React.createContext()
const legacyTypes = { riotOwner: () => null }

/** Gives its child the instance `owner`. */
export class OwnerProvider extends React.Component {
  render() {
    const { owner, children } = this.props
    return Owner ? React.createElement(Owner.Provider, { value: owner }, children) : children
  }
}

export class OwnedComponent extends React.Component {
  get owner() {
    return Owner ? this.context : this.context.riotOwner
  }
}

if (Owner) OwnedComponent.contextType = Owner
else {
  OwnedComponent.contextTypes = OwnerProvider.childContextTypes = legacyTypes
  OwnerProvider.prototype.getChildContext = function () {
    return { riotOwner: this.props.owner }
  }
}
