// Routers ship their framework-free core in the same files as their components. Where nothing else in the page needs
// React, they are bundled with a stand-in that lets those components be defined. They are never used.
import type { Plugin, PluginBuild } from 'esbuild'
import { packageOf, type Installed } from '../packages/installed.js'
import { packageNameOf, specifierOf, type Need } from './needs.js'

const NO_REACT = 'no-react'
const OWNERS = /^(react-router(-dom|-config|-redux)?|connected-react-router)$/
const FOR_COMPONENTS =
  /^(react|react-dom|react-is|react-redux|prop-types|hoist-non-react-statics|(mini-)?create-react-context)$/

// It can be called, extended and asked for any member. A data router keeps the result of `createElement` in its routes.
const STAND_IN = `
const real = Object.assign(function () {}, { createElement: (type, props) => ({ type, props }) })
const inert = new Proxy(real, {
  get: (_, key) => (key in real || typeof key === 'symbol' ? real[key] : inert),
  has: () => true,
  apply: () => inert,
})
module.exports = Object.create(inert)
`

export const hasReactFreeCore = (name: string): boolean => OWNERS.test(name)

export const needsReact = (needs: Need[]): boolean =>
  needs.some((need) => /^react(-dom)?$/.test(packageNameOf(specifierOf(need))))

export function withoutReact(): Plugin {
  const known = new Map<string, Installed | undefined>()
  function setup({ onResolve, onLoad }: PluginBuild): void {
    onResolve({ filter: FOR_COMPONENTS }, ({ importer, namespace }) =>
      namespace === 'file' && importer && hasReactFreeCore(packageOf(importer, known)?.name ?? '')
        ? { path: 'react', namespace: NO_REACT, sideEffects: false }
        : undefined,
    )
    onLoad({ filter: /^/, namespace: NO_REACT }, () => ({ contents: STAND_IN }))
  }
  return { name: NO_REACT, setup }
}
