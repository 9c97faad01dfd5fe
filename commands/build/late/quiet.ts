// Whether a script or tag only declares things as it loads, so that nothing can tell if it loads later.
import { getBindingIdentifiers, isFunction, type Node, type Statement } from '@babel/types'
import { isInert, MAKERS } from '../../../core/linking/inert.js'
import { linksOf, type Links } from '../../../core/linking/links.js'
import { publicationOf } from '../../../core/linking/publication.js'
import { keyOf } from '../../../core/project/origins.js'
import type { Unit } from '../unit.js'

/** The key of the module that an expression reads: `App.api`, `App.vendor.moment.default` or `Pod.require('api')`. */
function keyReadBy(node: Node | null | undefined, links: Links): string | undefined {
  const link = links.uses.find((use) => use.node === node && use.when !== 'import')
  if (link) return link.key
  return node?.type === 'MemberExpression' && keyOf(node) !== undefined ? keyReadBy(node.object, links) : undefined
}

/** The key of a script that only hands on parts of the runtime, as the app's tag-helpers.js does. */
export function relayedKeyOf({ script, tag }: Unit, namespace: string | undefined): string[] {
  if (tag) return []
  const links = linksOf(script, namespace)
  if (!links.uses.length || !links.uses.every(({ key }) => key.startsWith('runtime/'))) return []
  const published = publicationOf(script, links)
  const isPicked = (node: Node): boolean => {
    const binding = node.type === 'Identifier' && script.paths.get(node)?.scope.getBinding(node.name)
    if (!binding || !binding.constant) return false
    const { node: holder } = binding.path
    return holder.type === 'VariableDeclarator' ? keyReadBy(holder.init, links) !== undefined : binding.kind === 'param'
  }
  const object = published?.whole.value
  const members = object?.type === 'ObjectExpression' ? object.properties : []
  const handsOn = members.length && members.every((item) => item.type === 'ObjectProperty' && isPicked(item.value))
  return handsOn ? [published!.key] : []
}

/** `isMaker` says which exports of the runtime may be called. */
function onlyDeclares(
  statements: Statement[],
  links: Links,
  isMaker: (name: string) => boolean,
  relays: string[] = [],
): boolean {
  const declarations = statements.filter(({ type }) => type !== 'ExpressionStatement')
  const declared = new Set(declarations.flatMap((node) => Object.keys(getBindingIdentifiers(node, false, true))))
  const published = new Set(links.provides.values())
  const makers = new Set<string>()
  const isQuiet = (node: Node | null | undefined): boolean => isInert(node, (name) => declared.has(name), makers)

  function addMakers(pattern: Node): void {
    for (const property of pattern.type === 'ObjectPattern' ? pattern.properties : [])
      if (property.type === 'ObjectProperty' && property.value.type === 'Identifier' && isMaker(keyOf(property) ?? ''))
        makers.add(property.value.name)
  }

  return statements.every((statement) => {
    // What a tag exports is its component, whichever functions that passes through.
    if (statement.type === 'ExportDefaultDeclaration') return true
    if (statement.type === 'ExpressionStatement') {
      const { expression } = statement
      return expression.type === 'AssignmentExpression' && published.has(expression.right) && isQuiet(expression.right)
    }
    if (statement.type !== 'VariableDeclaration') return isQuiet(statement)
    return statement.declarations.every(({ id, init }) => {
      const key = keyReadBy(init, links)
      if (key && (key.startsWith('runtime/') || relays.includes(key))) addMakers(id)
      return key !== undefined || (id.type === 'Identifier' && isQuiet(init))
    })
  })
}

/** The statements of `(function () { … })()`. */
function bodyOfIife(statement: Statement): Statement[] | undefined {
  const call = statement.type === 'ExpressionStatement' ? statement.expression : undefined
  if (call?.type !== 'CallExpression' || call.arguments.length || !isFunction(call.callee)) return undefined
  return call.callee.body.type === 'BlockStatement' ? call.callee.body.body : undefined
}

export function isQuiet({ script, tag }: Unit, links: Links, namespace: string | undefined, relays: string[]): boolean {
  if (tag) return onlyDeclares(tag.script.ast.program.body, linksOf(tag.script, namespace), () => true, relays)
  const { body, directives } = script.ast.program
  // A directive would be lost in the middle of a file.
  if (directives.length) return false
  if (links.deferred) return links.provides.size >= body.length
  return body.every((statement) => {
    const inside = statement.type === 'EmptyStatement' ? [] : bodyOfIife(statement)
    return inside !== undefined && onlyDeclares(inside, links, (name) => MAKERS.test(name))
  })
}
