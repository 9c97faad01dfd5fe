// Calls of `React.createElement`, and those that JSX has been compiled to, are turned into JSX first, so that they too
// become templates.
import type { NodePath } from '@babel/traverse'
import { isExpression, type CallExpression } from '@babel/types'
import { child, childList } from '../../../core/analysis/shapes.js'
import { keyOf, type Origins } from '../../../core/project/origins.js'
import type { Project } from '../../../core/project/project.js'
import { Edits } from '../../../core/syntax/edits.js'
import type { Script } from '../../../core/syntax/parse.js'

const JSX_RUNTIME = 'react/jsx-runtime'

/** Spares most projects the search. */
export const mayCreateElements = ({ text }: Script): boolean =>
  text.includes('createElement') || text.includes(JSX_RUNTIME)

function nameOf(type: NodePath | undefined): string | undefined {
  if (type?.isStringLiteral()) return /^[a-z][a-zA-Z\d-]*$/.test(type.node.value) ? type.node.value : undefined
  if (type?.isIdentifier()) return /^_?[A-Z]/.test(type.node.name) ? type.node.name : undefined
  if (!type?.isMemberExpression({ computed: false })) return undefined
  const object = child(type, 'object')
  const start = object.isIdentifier() ? object.node.name : object.isMemberExpression() ? nameOf(object) : undefined
  return start && `${start}.${keyOf(type.node)}`
}

/** An element as a call describes it. `lifted` is the member of `props` that `children` were taken from. */
interface Parts {
  props?: NodePath
  key?: NodePath
  children: NodePath[]
  lifted?: NodePath
}

const isNothing = (path: NodePath): boolean => path.isNullLiteral() || path.isIdentifier({ name: 'undefined' })

function printAttributes({ props, lifted }: Parts, edits: Edits): string[] {
  if (!props || isNothing(props)) return []
  if (!isWrittenOut(props)) return [`{...${edits.textOf(props.node)}}`]
  return childList(props, 'properties')
    .filter((item) => item !== lifted)
    .map((item) =>
      item.isSpreadElement()
        ? `{${edits.textOf(item.node)}}`
        : `${keyOf(item.node)}={${edits.textOf(child(item, 'value').node)}}`,
    )
}

/** Whether this is an object of which each member can be an attribute. */
function isWrittenOut(props: NodePath): boolean {
  const isAttribute = (item: NodePath): boolean =>
    item.isSpreadElement() || (item.isObjectProperty() && /^[A-Za-z_$][\w$-]*$/.test(keyOf(item.node) ?? ''))
  return props.isObjectExpression() && childList(props, 'properties').every(isAttribute)
}

/** Compiled JSX has its children as the last prop. `jsxs` says that several were written, and not one list. */
function compiledParts([props, key]: NodePath[], hasSeveral: boolean): Parts {
  const last = props && isWrittenOut(props) ? childList(props, 'properties').at(-1) : undefined
  if (!last?.isObjectProperty() || keyOf(last.node) !== 'children') return { props, key, children: [] }
  const value = child(last, 'value')
  const isWrittenList = value.isArrayExpression() && value.node.elements.every((item) => isExpression(item))
  const children = hasSeveral && isWrittenList ? childList(value, 'elements') : [value]
  return { props, key, children, lifted: last }
}

/** `given` are the arguments after the type. */
function partsOf(callee: string | undefined, given: NodePath[]): Parts | undefined {
  if (callee === 'react#createElement') return { props: given[0], children: given.slice(1) }
  if (callee === `${JSX_RUNTIME}#jsx`) return compiledParts(given, false)
  return callee === `${JSX_RUNTIME}#jsxs` ? compiledParts(given, true) : undefined
}

export function createElementToJsx(project: Project, origins: Origins, script: Script): void {
  const edits = new Edits(script)
  const converted = new Set<NodePath>()

  function convert(call: NodePath<CallExpression>): void {
    const [type, ...given] = childList(call, 'arguments')
    const parts = partsOf(origins.nameOf(script, call.get('callee')), given)
    if (!type || !parts || call.node.arguments.some((argument) => argument.type === 'SpreadElement')) return
    const key = parts.key && !isNothing(parts.key) ? [`key={${edits.textOf(parts.key.node)}}`] : []
    const attributes = [...key, ...printAttributes(parts, edits)]
    const isFragment = !attributes.length && origins.nameOf(script, type) === `${JSX_RUNTIME}#Fragment`
    const name = isFragment ? '' : nameOf(type)
    if (name === undefined) return

    const opening = [name, ...attributes].join(' ')
    const inside = parts.children.map((item) =>
      converted.has(item) ? edits.textOf(item.node) : `{${edits.textOf(item.node)}}`,
    )
    const isEmpty = !inside.length && !isFragment
    edits.replaceNode(call.node, isEmpty ? `<${opening} />` : `<${opening}>${inside.join('')}</${name}>`)
    converted.add(call)
  }
  script.program.traverse({ CallExpression: { exit: convert } })
  if (converted.size) project.write(script.path, edits.toString())
}
