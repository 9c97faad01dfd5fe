// The keys that the app listens for.
import type { Binding } from '@babel/traverse'
import type { Node } from '@babel/types'
import { literalText } from '../../../core/project/imports.js'
import { keyOf } from '../../../core/project/origins.js'
import type { Script } from '../../../core/syntax/parse.js'
import { childOf, childrenAt, type Site, type Source } from './source.js'

export interface Keys {
  names: string[]
  /** Whether the app listens on the window or the document, and not only on elements. */
  anywhere: boolean
}

const EVENT = /^(on)?key(down|up|press)$/
const HANDLER = /^onKey(Down|Up|Press)/
/** A package for shortcuts, or such a hook of another. */
const SHORTCUTS = /hotkeys|mousetrap|#use(Key|Hotkey)/i
/** The properties of an event that say which key it was. */
const KEY_PROPERTY = /^(key|code|keyCode|which|charCode)$/
const KEY =
  /^(Enter|Escape|Tab|Backspace|Delete|Space|Home|End|Page(Up|Down)|Arrow(Up|Down|Left|Right)|Key[A-Z]|Digit\d|F\d\d?)$/
const BY_CODE: Record<string, string> = {
  ...{ 8: 'Backspace', 9: 'Tab', 13: 'Enter', 27: 'Escape', 32: 'Space', 33: 'PageUp', 34: 'PageDown', 35: 'End' },
  ...{ 36: 'Home', 37: 'ArrowLeft', 38: 'ArrowUp', 39: 'ArrowRight', 40: 'ArrowDown', 46: 'Delete' },
}
/** For an app that takes any letter, or whose keys cannot be read. */
const USUAL_KEYS = ['a', 'e', 'Enter', 'Escape']
const MODIFIERS = new Map(Object.entries({ ctrlKey: 'Control', metaKey: 'Meta', shiftKey: 'Shift', altKey: 'Alt' }))

function keyFor(value: unknown): string | undefined {
  if (typeof value === 'number') {
    const letter = String.fromCharCode(value)
    return BY_CODE[value] ?? (/[\dA-Z]/.test(letter) ? letter.toLowerCase() : undefined)
  }
  if (typeof value !== 'string') return undefined
  const name = value === ' ' ? 'Space' : value === 'Esc' ? 'Escape' : value
  return KEY.test(name) || /^[!-~]$/.test(name) ? name : undefined
}

/** The name of the property that a node reads, takes apart or defines. */
const propertyOf = (node: Node): string =>
  (/^((Optional)?MemberExpression|Object(Property|Method))$/.test(node.type) && keyOf(node)) || ''

/** What the script's own calls give for a parameter. */
function argumentsFor(script: Script, { path }: Binding): Site[] {
  const owner = path.parentPath!
  const holder = owner.isFunctionDeclaration() ? owner : owner.parentPath!
  const id = 'id' in holder.node ? holder.node.id : undefined
  const uses = id?.type === 'Identifier' ? (holder.scope.getBinding(id.name)?.referencePaths ?? []) : []
  const calls = uses.filter(({ key }) => key === 'callee').map((use) => ({ script, path: use.parentPath! }))
  return calls.flatMap((call) => childrenAt(call, 'arguments')[path.key as number] ?? [])
}

/** Whether an expression is the key of an event, perhaps by way of variables or `toLowerCase()`. */
function isKey(site: Site, seen = new Set<Binding>()): boolean {
  const { script, path } = site
  if (KEY_PROPERTY.test(propertyOf(path.node))) return true
  if (path.isLogicalExpression()) return ['left', 'right'].some((side) => isKey(childOf(site, side), seen))
  if (path.isCallExpression() && path.node.callee.type === 'MemberExpression')
    return isKey(childOf(childOf(site, 'callee'), 'object'), seen)
  const binding = path.isIdentifier() ? path.scope.getBinding(path.node.name) : undefined
  if (!binding || seen.has(binding)) return false
  seen.add(binding)

  const declared = binding.path
  const pattern = declared.isVariableDeclarator() ? declared.node.id : declared.node
  if (pattern.type === 'ObjectPattern')
    return pattern.properties.some(
      (item) =>
        item.type === 'ObjectProperty' && item.value === binding.identifier && KEY_PROPERTY.test(propertyOf(item)),
    )
  if (declared.isVariableDeclarator())
    return Boolean(declared.node.init) && isKey(childOf({ script, path: declared }, 'init'), seen)
  return binding.kind === 'param' && argumentsFor(script, binding).some((given) => isKey(given, seen))
}

/** What a key is compared with, or looked up in, at this node. */
function counterpartsAt(site: Site): Site[] {
  const { path } = site
  if (path.isSwitchStatement())
    return isKey(childOf(site, 'discriminant')) ? childrenAt(site, 'cases').map((item) => childOf(item, 'test')) : []
  if (path.isBinaryExpression() && /^([!=<>]=+|in)$/.test(path.node.operator)) {
    const sides = [childOf(site, 'left'), childOf(site, 'right')]
    return sides.some((side) => isKey(side)) ? sides : []
  }
  if (path.isMemberExpression() && path.node.computed)
    return isKey(childOf(site, 'property')) ? [childOf(site, 'object')] : []
  if (!path.isCallExpression() || !/^(includes|indexOf)$/.test(propertyOf(path.node.callee))) return []
  return childrenAt(site, 'arguments').some((given) => isKey(given)) ? [childOf(childOf(site, 'callee'), 'object')] : []
}

function valuesOf(source: Source, site: Site): unknown[] {
  if (!site.path.node) return []
  const { node } = source.definitionOf(site).path
  if (node.type === 'ArrayExpression') {
    const items = childrenAt(source.definitionOf(site), 'elements').filter(({ path }) => path.node)
    return items.map((item) => literalOf(source.definitionOf(item).path.node))
  }
  if (node.type !== 'ObjectExpression') return [literalOf(node)]
  return node.properties.flatMap((item) => (item.type === 'SpreadElement' ? [] : (literalOf(item.key) ?? keyOf(item))))
}

const literalOf = (node: Node): unknown => (node.type === 'NumericLiteral' ? node.value : literalText(node))

export function keysOf(source: Source): Keys {
  const keys = new Map(source.scripts.map((script) => [script, { pressed: new Set<string>(), held: new Set(['']) }]))
  let [onElements, anywhere] = [false, false]
  source.visit((site) => {
    const { node } = site.path
    const name = literalText(node) ?? (node.type === 'JSXIdentifier' ? node.name : propertyOf(node))
    const callee = site.path.isCallExpression() ? source.foreignNameOf(childOf(site, 'callee')) : undefined
    onElements ||= HANDLER.test(name)
    anywhere ||= EVENT.test(name) || SHORTCUTS.test(callee ?? '')

    const { pressed, held } = keys.get(site.script)!
    if (MODIFIERS.has(name)) held.add(`${MODIFIERS.get(name)}+`)
    // A key's full name means that key wherever it stands.
    const values = KEY.test(name) ? [name] : counterpartsAt(site).flatMap((other) => valuesOf(source, other))
    for (const key of values.flatMap((value) => keyFor(value) ?? [])) pressed.add(key)
  })
  if (!onElements && !anywhere) return { names: [], anywhere }
  const names = [...keys.values()].flatMap(({ pressed, held }) =>
    [...pressed].flatMap((key) => [...held].map((prefix) => prefix + key)),
  )
  return { names: [...new Set([...names, ...(anywhere || !names.length ? USUAL_KEYS : [])])], anywhere }
}
