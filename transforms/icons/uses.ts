// Finds what the app does with each export of a package, also where that has come through the app's own modules.
import type { NodePath } from '@babel/traverse'
import type { JSXAttribute, JSXElement } from '@babel/types'
import { importsOf } from '../../core/project/imports.js'
import { Origins, type Origin } from '../../core/project/origins.js'
import type { Project } from '../../core/project/project.js'
import { exportsOf } from '../../core/syntax/exports.js'
import { jsxText } from '../../core/syntax/jsx.js'
import type { Script } from '../../core/syntax/parse.js'
import { scriptsOf } from './app-facts.js'
import type { Uses } from './icon-set.js'

/** The record for an export, if it is one of the icons. */
type UsesOf = (specifier: string, name: string) => Uses | undefined

function isLiteral({ value }: JSXAttribute): boolean {
  const { type } = (value?.type === 'JSXExpressionContainer' ? value.expression : value) ?? {}
  return type === 'StringLiteral' || type === 'TemplateLiteral' || type === 'ArrayExpression'
}

function noteElement(element: NodePath<JSXElement>, uses: Uses): void {
  const { openingElement, children } = element.node
  for (const attribute of openingElement.attributes) {
    if (attribute.type === 'JSXSpreadAttribute') uses.isOpen = true
    else if (attribute.name.type === 'JSXIdentifier') {
      uses.props.add(attribute.name.name)
      if (isLiteral(attribute)) uses.literals.add(attribute.name.name)
    }
  }
  if (children.some((child) => child.type !== 'JSXText' || jsxText(child.value))) uses.props.add('children')
}

class Survey {
  private readonly origins: Origins
  private readonly escaped = new Set<Script>()

  constructor(
    project: Project,
    private readonly usesOf: UsesOf,
  ) {
    this.origins = new Origins(project)
  }

  script(script: Script): void {
    for (const binding of Object.values(script.program.scope.bindings))
      if (binding.kind === 'module') for (const path of binding.referencePaths) this.reference(script, path)
    for (const { kind, specifier } of importsOf(script).imports)
      if (kind === 'require' || kind === 'dynamic') this.escape(this.origins.ofModule(script, specifier))
  }

  private reference(script: Script, path: NodePath): void {
    const origin = this.origins.of(script, path)
    const parent = path.parentPath!
    const isWhole = origin?.kind === 'module' || (origin?.kind === 'package' && !origin.names.length)
    if (isWhole && path.key === 'object' && this.origins.of(script, parent)) return this.reference(script, parent)
    // `Origins` follows an export to its own uses.
    if (parent.isExportSpecifier() || parent.isExportDefaultDeclaration() || parent.isJSXClosingElement()) return
    const uses = this.usesAt(origin)
    if (uses && parent.isJSXOpeningElement()) noteElement(parent.parentPath as NodePath<JSXElement>, uses)
    else this.escape(origin)
  }

  private usesAt(origin: Origin | undefined): Uses | undefined {
    return origin?.kind === 'package' && origin.names[0] ? this.usesOf(origin.specifier, origin.names[0]) : undefined
  }

  /** Anything may happen to a value that leaves our sight, and to all that a module exports. */
  private escape(origin: Origin | undefined): void {
    const uses = this.usesAt(origin)
    if (uses) uses.isOpen = true
    if (origin?.kind !== 'module' || this.escaped.has(origin.script)) return
    const { script } = origin
    this.escaped.add(script)
    const { named, stars } = exportsOf(script)
    for (const name of named.keys()) this.escape(this.origins.ofExport(script, name))
    for (const specifier of stars) this.escape(this.origins.ofModule(script, specifier))
  }
}

/** Fills in the records that `usesOf` gives. */
export function surveyUses(project: Project, usesOf: UsesOf): void {
  const survey = new Survey(project, usesOf)
  for (const script of scriptsOf(project)) survey.script(script)
}
