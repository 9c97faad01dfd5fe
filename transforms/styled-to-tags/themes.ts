// A styled element finds the theme from the tag that is being updated. That is the wrong one where the provider
// stands in the element's own component, so there the theme has to be handed over.
import type { Binding, NodePath } from '@babel/traverse'
import { attributeName, child, childList, isMember, valueAt } from '../../core/analysis/shapes.js'
import { bindingAt, valueOf, type Source } from '../../core/analysis/source.js'
import { exportAt } from './definitions.js'

const statementOf = (path: NodePath): NodePath => path.find((around) => around.parentPath!.isProgram())!

/** Whether an element holds some of what its component is given, which may be its children. */
function showsGiven(element: NodePath): boolean {
  const isGiven = (path: NodePath): boolean => {
    const declared = bindingAt(path)?.path
    if (!declared) return path.isThisExpression()
    return (
      declared.listKey === 'params' || (declared.isVariableDeclarator() && declared.node.id.type === 'ObjectPattern')
    )
  }
  let isFound = false
  element.traverse({
    enter(path) {
      const isOtherProp = path.parentPath!.isJSXAttribute() && attributeName(path.parent) !== 'children'
      if (isOtherProp) path.skip()
      else isFound ||= isGiven(path)
    },
  })
  return isFound
}

export class Themes {
  private readonly providers: NodePath[] = []
  /** The providers, and the uses of components that put their children inside one. */
  private readonly holders = new Set<NodePath>()
  private hasOwnContext = false

  constructor(sources: Source[]) {
    const elements = sources.flatMap((source) =>
      [...source.allPaths()].flatMap((path) => {
        if (bindingAt(path)) this.hasOwnContext ||= exportAt(source, path)?.name === 'ThemeContext'
        if (!path.isJSXElement()) return []
        const name = child(child(path, 'openingElement'), 'name')
        if (exportAt(source, name)?.name === 'ThemeProvider') this.providers.push(path)
        const origin = source.originOf(name)
        const made: Binding['path'] | undefined =
          origin?.kind === 'binding' ? origin.binding.path : origin?.kind === 'expression' ? origin.path : undefined
        return made ? { path, statement: statementOf(made) } : []
      }),
    )
    for (const provider of this.providers) this.holders.add(provider)
    for (const holder of this.holders)
      if (showsGiven(holder))
        for (const { path, statement } of elements) if (statement === statementOf(holder)) this.holders.add(path)
  }

  /** The theme that `element` has to be given: none if it finds that itself, and `null` if it cannot be had. */
  givenTo(element: NodePath): NodePath | null | undefined {
    if (this.hasOwnContext) return null
    if (!this.providers.length) return undefined
    if (!element.getFunctionParent()) return null
    if (![...this.holders].some((holder) => statementOf(holder) === statementOf(element))) return undefined
    const [only, second] = this.providers
    const attributes =
      element.isDescendant(only!) && !second ? childList(child(only!, 'openingElement'), 'attributes') : []
    const theme = attributes.filter(({ node }) => attributeName(node) === 'theme').map(valueAt)[0]
    const binding = theme && bindingAt(theme)
    const isSame =
      theme && (isMember(theme) || (binding && element.scope.getBinding(binding.identifier.name) === binding))
    return isSame && !valueOf(binding)?.isFunction() ? theme : null
  }
}
