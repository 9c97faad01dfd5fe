// `<article key={post.id}>` at the root of a component says nothing where every caller has that key on the component.
import type { NodePath } from '@babel/traverse'
import type { Component } from '../../../core/analysis/components/component.js'
import { propUsesOf } from '../../../core/analysis/components/props.js'
import { attributeName, child, childList } from '../../../core/analysis/shapes.js'
import { keyOf } from '../../../core/project/origins.js'
import { EMPTY_ENV, fromSource, isSame } from './expr.js'
import { isKeyed, type Markup } from './markup.js'

/** `a.b.c` as the paths of `a.b.c`, `a.b` and `a`. */
const chainOf = (path: NodePath): NodePath[] =>
  path.isMemberExpression({ computed: false }) ? [path, ...chainOf(child(path, 'object'))] : [path]

/** The code of an attribute that no spread can override. */
function codeOf(opening: NodePath, name: string): NodePath | undefined {
  const last = childList(opening, 'attributes').findLast(({ node }) => (attributeName(node) ?? name) === name)
  const value = last?.isJSXAttribute() ? child(last, 'value') : undefined
  return value?.isJSXExpressionContainer() ? child(value, 'expression') : undefined
}

function isCallersKey(component: Component, key: NodePath): boolean {
  const chain = chainOf(key)
  const [prop, uses] = [...propUsesOf(component).named].find(([, all]) => all.some((use) => chain.includes(use))) ?? []
  if (!prop || component.usedAsValue || component.wrappings.length) return false
  const depth = chain.findIndex((path) => uses!.includes(path))

  return component.sites.every(({ opening }) => {
    const [theirKey, given] = opening.isJSXOpeningElement() ? ['key', prop].map((name) => codeOf(opening, name)) : []
    const theirs = theirKey ? chainOf(theirKey) : []
    return (
      given &&
      theirs.length > depth &&
      chain.slice(0, depth).every(({ node }, at) => keyOf(node) === keyOf(theirs[at]!.node)) &&
      isSame(fromSource(theirs[depth]!, EMPTY_ENV), fromSource(given, EMPTY_ENV))
    )
  })
}

export const withoutCallersKey = (markup: Markup, component: Component): Markup =>
  isKeyed(markup) && markup.key?.kind === 'source' && isCallersKey(component, markup.key.path)
    ? { ...markup, key: undefined }
    : markup
