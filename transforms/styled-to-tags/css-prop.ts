// The `css` prop exists only through a build step. `<p css={…}>` becomes `<CssProp of="p" css={…}>`.
import type { Edits } from '../../syntax/edits.js'
import { attributeName, elementName } from '../jsx-to-riot/shapes.js'
import type { Source } from '../jsx-to-riot/source.js'

export function rewriteCssProps(source: Source, edits: Edits, component: () => string): void {
  for (const path of source.allPaths()) {
    if (!path.isJSXElement()) continue
    const { openingElement, closingElement } = path.node
    if (!openingElement.attributes.some((item) => attributeName(item) === 'css')) continue
    const name = source.textOf(openingElement.name)
    edits.replaceNode(
      openingElement.name,
      `${component()} of=${elementName(openingElement) ? `"${name}"` : `{${name}}`}`,
    )
    if (closingElement) edits.replaceNode(closingElement.name, component())
  }
}
