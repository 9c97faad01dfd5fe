// Hand-written `React.createElement` calls are turned into JSX first, so that they too become templates.
import type { NodePath } from '@babel/traverse'
import { child, childList } from '../../../core/analysis/shapes.js'
import { keyOf, type Origins } from '../../../core/project/origins.js'
import type { Project } from '../../../core/project/project.js'
import { Edits } from '../../../core/syntax/edits.js'
import type { Script } from '../../../core/syntax/parse.js'

function nameOf(type: NodePath | undefined): string | undefined {
  if (type?.isStringLiteral()) return /^[a-z][a-zA-Z\d-]*$/.test(type.node.value) ? type.node.value : undefined
  if (type?.isIdentifier()) return /^[A-Z]/.test(type.node.name) ? type.node.name : undefined
  if (!type?.isMemberExpression({ computed: false })) return undefined
  const object = child(type, 'object')
  const start = object.isIdentifier() ? object.node.name : object.isMemberExpression() ? nameOf(object) : undefined
  return start && `${start}.${keyOf(type.node)}`
}

function printAttributes(props: NodePath | undefined, edits: Edits): string[] {
  if (!props || props.isNullLiteral() || props.isIdentifier({ name: 'undefined' })) return []
  const items = props.isObjectExpression() ? childList(props, 'properties') : undefined
  const isAttribute = (item: NodePath): boolean =>
    item.isSpreadElement() || (item.isObjectProperty() && /^[A-Za-z_$][\w$-]*$/.test(keyOf(item.node) ?? ''))
  if (!items?.every(isAttribute)) return [`{...${edits.textOf(props.node)}}`]
  return items.map((item) =>
    item.isSpreadElement()
      ? `{${edits.textOf(item.node)}}`
      : `${keyOf(item.node)}={${edits.textOf(child(item, 'value').node)}}`,
  )
}

export function createElementToJsx(project: Project, origins: Origins, script: Script): void {
  const edits = new Edits(script)
  const converted = new Set<NodePath>()
  script.program.traverse({
    CallExpression: {
      exit(call) {
        if (origins.nameOf(script, call.get('callee')) !== 'react#createElement') return
        const [type, props, ...children] = childList(call, 'arguments')
        const name = nameOf(type)
        if (!name || call.node.arguments.some((argument) => argument.type === 'SpreadElement')) return
        const opening = [name, ...printAttributes(props, edits)].join(' ')
        const inside = children.map((item) =>
          converted.has(item) ? edits.textOf(item.node) : `{${edits.textOf(item.node)}}`,
        )
        edits.replaceNode(call.node, inside.length ? `<${opening}>${inside.join('')}</${name}>` : `<${opening} />`)
        converted.add(call)
      },
    },
  })
  if (converted.size) project.write(script.path, edits.toString())
}
