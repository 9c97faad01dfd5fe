// The original's scripts, with the means to follow a name to what it stands for.
import type { NodePath } from '@babel/traverse'
import { dottedName } from '../../../core/project/imports.js'
import { keyOf, Origins } from '../../../core/project/origins.js'
import type { Project } from '../../../core/project/project.js'
import type { Script } from '../../../core/syntax/parse.js'
import { pathAt } from '../../../core/syntax/walk.js'

/** An expression, with the script that has it. */
export interface Site {
  script: Script
  path: NodePath
}

export const childOf = ({ script, path }: Site, key: string): Site => ({ script, path: pathAt(path, key) as NodePath })

export const childrenAt = ({ script, path }: Site, key: string): Site[] =>
  (pathAt(path, key) as NodePath[]).map((child) => ({ script, path: child }))

export class Source {
  readonly scripts: Script[]
  private readonly origins: Origins

  constructor(readonly project: Project) {
    this.scripts = project.sources().flatMap((path) => project.script(path) ?? [])
    this.origins = new Origins(project)
  }

  /** Every node of every script. */
  visit(see: (site: Site) => void): void {
    for (const script of this.scripts) script.program.traverse({ enter: (path) => see({ script, path }) })
  }

  /** `package#export` for what a package gives, and the dotted name of a global. Nothing for the app's own. */
  foreignNameOf({ script, path }: Site): string | undefined {
    const name = dottedName(path.node)
    const isGlobal = name !== undefined && !path.scope.getBinding(name.split('.')[0]!)
    return isGlobal ? name : this.origins.nameOf(script, path)
  }

  /** What a constant, or a member of one, was defined as. Any other expression is its own definition. */
  definitionOf(site: Site): Site {
    const origin = this.origins.of(site.script, site.path)
    if (origin?.kind === 'expression') return origin
    if (origin?.kind === 'binding') {
      const { path, identifier } = origin.binding
      const declared = { script: origin.script, path }
      if (path.isFunctionDeclaration()) return declared
      return path.isVariableDeclarator() && path.node.id === identifier && path.node.init
        ? childOf(declared, 'init')
        : site
    }
    if (!site.path.isMemberExpression()) return site
    const name = keyOf(site.path.node)
    const object = this.definitionOf(childOf(site, 'object'))
    const properties = object.path.isObjectExpression() ? childrenAt(object, 'properties') : []
    const property = properties.find(({ path }) => path.isObjectProperty() && keyOf(path.node) === name)
    return name !== undefined && property ? childOf(property, 'value') : site
  }
}
