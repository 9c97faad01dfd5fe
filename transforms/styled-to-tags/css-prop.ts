// The `css` prop exists only through a build step. `<p css={…}>` becomes `<CssProp of="p" css={…}>`.
import { attributeName, child, childList, elementName, valueAt } from '../../core/analysis/shapes.js'
import type { Source } from '../../core/analysis/source.js'
import { libraryNamed, specifiersIn } from '../../core/packages/style-libraries.js'
import { parseIfValid } from '../../core/syntax/parse.js'
import type { Printing } from './print.js'

const MACRO = 'styled-components/macro'

/** Which of the libraries that the app imports gives the prop its meaning in this file. */
function providerFor({ project, script }: Source, specifiers: string[]): string | undefined {
  const { file } = project.locate({ file: script.path })
  const text = project.readOriginal(file) ?? ''
  // An earlier pass has put the plain package in the macro's place.
  const original = text.includes(MACRO) ? parseIfValid(file, text) : undefined
  const hasBuildStep =
    project.versionOf('babel-plugin-styled-components') ?? (original && specifiersIn(original).includes(MACRO))
  return specifiers.find((specifier) => hasBuildStep || libraryNamed(project, specifier) === 'emotion')
}

/** Reports the `css` props that belong to one of the `kept` libraries, which stay React. */
export function reportCssProps(source: Source, kept: string[]): void {
  const specifier = providerFor(source, kept)
  if (!specifier) return
  for (const { node } of source.allPaths())
    if (node.type === 'JSXAttribute' && attributeName(node) === 'css')
      source.report('css-prop-lost', node, `This css prop has no effect, because ${specifier} stays React.`)
}

export function rewriteCssProps(source: Source, specifiers: string[], printing: Printing): void {
  const { edits } = printing
  for (const path of source.allPaths()) {
    if (!path.isJSXElement()) continue
    const attribute = childList(child(path, 'openingElement'), 'attributes').find(
      ({ node }) => attributeName(node) === 'css',
    )
    const specifier = attribute && providerFor(source, specifiers)
    if (!specifier) continue
    const { openingElement, closingElement } = path.node
    const [name, component] = [source.textOf(openingElement.name), printing.need(specifier, 'CssProp')]
    edits.replaceNode(openingElement.name, `${component} of=${elementName(openingElement) ? `"${name}"` : `{${name}}`}`)
    if (closingElement) edits.replaceNode(closingElement.name, component)
    // The build step lets a plain template hold functions.
    const value = valueAt(attribute)
    if (value?.isTemplateLiteral()) edits.prependRight(value.node.start!, printing.need(specifier, 'css'))
  }
}
