// From version 19 on, React moves <title>, <meta> and <link> to the head.
import type { NodePath } from '@babel/traverse'
import { attributeName, child, elementName } from '../../../core/analysis/shapes.js'
import type { Element, Markup } from './markup.js'
import type { Reading } from './reading.js'

function isMoved({ name }: Element, path: NodePath): boolean {
  if (!path.isJSXElement() || !/^(title|meta|link)$/.test(name)) return false
  const given = new Map(path.node.openingElement.attributes.map((item) => [attributeName(item), item]))
  const rel = given.get('rel')
  const isSheet =
    rel?.type === 'JSXAttribute' && rel.value?.type === 'StringLiteral' && rel.value.value === 'stylesheet'
  return !['itemProp', 'onLoad', 'onError'].some((prop) => given.has(prop)) && (!isSheet || given.has('precedence'))
}

/** The element, inside an `<in-head>` if React would have moved it. */
export function placed({ facts, source }: Reading, element: Element, path: NodePath): Markup {
  const keepsIt = (around: NodePath): boolean =>
    around.isJSXElement() &&
    (elementName(around.node.openingElement) === 'svg' ||
      /^react-helmet(-async)?#(Helmet|default)$/.test(
        source.apiOf(child(child(around, 'openingElement'), 'name')) ?? '',
      ))
  if (facts.reactVersion < 19 || !isMoved(element, path) || path.findParent(keepsIt)) return element
  const { key, ...content } = element
  const slots = [{ name: 'children', content: [content] }]
  return {
    kind: 'call',
    target: { kind: 'builtin', tag: 'in-head', helper: 'compat/head.js' },
    attributes: [],
    slots,
    key,
    comments: [],
  }
}
