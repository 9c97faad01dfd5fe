import { getOuterBindingIdentifiers, matchesPattern } from '@babel/types'
import type { CallExpression, ExportDefaultDeclaration, ExportNamedDeclaration, Node, Statement } from '@babel/types'
import { RUNTIME } from '../packages/runtime-files.js'
import { exportedName } from '../project/origins.js'
import type { Script } from '../syntax/parse.js'
import { isInert, MAKERS } from './inert.js'
import { WHOLE, type Export, type Module, type Request } from './module.js'
import { surveyOf, type Use } from './survey.js'

/** The text of a specifier that is written out. */
export function specifierOf(node: Node | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value
  return node?.type === 'TemplateLiteral' && !node.expressions.length ? node.quasis[0]!.value.cooked : undefined
}

/** Types are still there when a module transform runs without `strip-types`. */
export function isTypeOnly(node: Node): boolean {
  const kind = 'importKind' in node ? node.importKind : 'exportKind' in node && node.exportKind
  return kind === 'type' || kind === 'typeof'
}

function shadowedIn({ script, survey }: Module): Set<Node> {
  const shadowed = new Set<Node>()
  const names = new Set(survey.commonjs.map(({ node }) => node))
  script.program.traverse({
    Identifier({ node, scope }) {
      if (names.has(node) && scope.getBinding(node.name)) shadowed.add(node)
    },
  })
  return shadowed
}

/** The uses of `require`, `module` or `exports` that no variable shadows. */
export function freeUses(module: Module, name: string): Use[] {
  const uses = module.survey.commonjs.filter(({ node }) => node.type === 'Identifier' && node.name === name)
  if (!uses.length) return uses
  const shadowed = (module.shadowed ??= shadowedIn(module))
  return uses.filter(({ node }) => !shadowed.has(node))
}

/** Reads what a script imports and exports. Its requests are not resolved yet. */
export function readModule(script: Script): Module {
  const { path, ast } = script
  const survey = surveyOf(script)
  const module: Module = {
    path,
    script,
    survey,
    format: 'plain',
    requests: [],
    exports: new Map(),
    stars: [],
    inert: true,
  }
  const declared = new Map<string, Node>()
  for (const statement of ast.program.body) {
    const declaration = 'declaration' in statement ? statement.declaration : statement
    if (!declaration?.type.endsWith('Declaration') || statement.type === 'ImportDeclaration') continue
    for (const name of Object.keys(getOuterBindingIdentifiers(declaration))) declared.set(name, declaration)
  }

  const imports = new Map<Node, Request>()
  for (const node of ast.program.body) {
    if (!('source' in node) || !node.source || isTypeOnly(node)) continue
    const request: Request = { how: 'import', node, source: node.source, hoisted: true, bindings: bindingsOf(node) }
    imports.set(node, request)
    module.requests.push(request)
  }
  readExports(module, imports, declared)
  readRequires(module, (name) => declared.has(name))
  for (const node of survey.dynamicImports)
    module.requests.push({ how: 'dynamic', node, source: node.arguments[0]!, hoisted: false, bindings: [] })
  module.format = formatOf(module)
  return module
}

function formatOf(module: Module): Module['format'] {
  const { body } = module.script.ast.program
  if (body.some(({ type }) => type.startsWith('Export'))) return 'esm'
  if (freeUses(module, 'exports').length || freeUses(module, 'module').length) return 'commonjs'
  return body.some(({ type }) => type === 'ImportDeclaration') ? 'esm' : 'plain'
}

function bindingsOf(node: Statement): Request['bindings'] {
  if (node.type !== 'ImportDeclaration') return []
  return node.specifiers
    .filter((specifier) => !isTypeOnly(specifier))
    .map((specifier) => {
      const local = specifier.local.name
      if (specifier.type === 'ImportSpecifier') return { imported: exportedName(specifier.imported), local }
      return { imported: specifier.type === 'ImportDefaultSpecifier' ? 'default' : WHOLE, local }
    })
}

function readExports(module: Module, imports: Map<Node, Request>, declared: Map<string, Node>): void {
  const { script, survey, exports } = module
  const imported = new Map<string, Export>()
  for (const request of imports.values())
    for (const { imported: name, local } of request.bindings)
      imported.set(local, { kind: 'forward', local, request, name })

  function variable(local: string): Export {
    const live = survey.assigned.has(local) && !script.program.scope.getBinding(local)?.constant
    const node = declared.get(local)
    const isVar = !node || (node.type === 'VariableDeclaration' && node.kind === 'var')
    return { kind: 'own', local, live, hoisted: isVar ? 'var' : node.type === 'FunctionDeclaration' && 'function' }
  }

  function readDefault({ declaration, start }: ExportDefaultDeclaration): Export {
    if (declaration.type === 'FunctionDeclaration' || declaration.type === 'ClassDeclaration') {
      const hoisted = declaration.type === 'FunctionDeclaration' && 'function'
      return declaration.id ? variable(declaration.id.name) : { kind: 'own', live: false, hoisted }
    }
    // `export default name` takes the value of that moment, so the name stands for it only if it stays the same.
    const name = declaration.type === 'Identifier' ? declaration.name : ''
    const definition = declared.get(name)
    const settled = definition && (definition.start! < start! || definition.type === 'FunctionDeclaration')
    return settled && !survey.assigned.has(name) ? variable(name) : { kind: 'own', live: false, hoisted: false }
  }

  function readNamed(node: ExportNamedDeclaration): void {
    const { declaration, specifiers } = node
    const names =
      declaration?.type === 'TSEnumDeclaration' ? [declaration.id.name] : Object.keys(getOuterBindingIdentifiers(node))
    for (const name of declaration ? names : []) exports.set(name, variable(name))
    const request = imports.get(node)
    for (const specifier of specifiers.filter((item) => !isTypeOnly(item))) {
      const whole = specifier.type === 'ExportNamespaceSpecifier' ? WHOLE : 'default'
      const name = specifier.type === 'ExportSpecifier' ? exportedName(specifier.local) : whole
      const value: Export = request ? { kind: 'forward', request, name } : (imported.get(name) ?? variable(name))
      exports.set(exportedName(specifier.exported), value)
    }
  }

  for (const node of script.ast.program.body) {
    if (isTypeOnly(node)) continue
    if (node.type === 'ExportAllDeclaration') module.stars.push(imports.get(node)!)
    else if (node.type === 'ExportDefaultDeclaration') exports.set('default', readDefault(node))
    else if (node.type === 'ExportNamedDeclaration') readNamed(node)
  }
}

/** The expressions that a statement is sure to evaluate first: `a` and `b` in `const x = a.y, z = b`. */
function leadingExpressions(statement: Statement): (Node | null | undefined)[] {
  const objectOf = (node: Node | null | undefined): Node | null | undefined =>
    node?.type === 'MemberExpression' && !node.computed ? objectOf(node.object) : node
  if (statement.type === 'VariableDeclaration') return statement.declarations.map(({ init }) => objectOf(init))
  return statement.type === 'ExpressionStatement' ? [statement.expression] : [statement]
}

/** The value in `module.exports = value` or `exports.name = value`. */
function exportedBy(statement: Statement): Node | undefined {
  const node = statement.type === 'ExpressionStatement' ? statement.expression : undefined
  if (node?.type !== 'AssignmentExpression') return undefined
  const isExport = matchesPattern(node.left, 'module.exports', true) || matchesPattern(node.left, 'exports', true)
  return isExport ? node.right : undefined
}

function readRequires(module: Module, stable: (name: string) => boolean): void {
  const calls = new Map<Node | null | undefined, Request>()
  for (const { node, parent } of freeUses(module, 'require')) {
    if (parent.type !== 'CallExpression' || parent.callee !== node) continue
    const source = (parent as CallExpression).arguments[0] ?? parent
    calls.set(parent, { how: 'require', node: parent, source, hoisted: false, bindings: [] })
  }
  module.requests.push(...calls.values())

  const makers = new Set(
    module.requests.flatMap(({ source, bindings }) =>
      source.type === 'StringLiteral' && source.value.includes(`/${RUNTIME}/`)
        ? bindings.flatMap(({ imported, local }) => (MAKERS.test(imported) ? local : []))
        : [],
    ),
  )
  // Until something has had an effect, a `require` is as good as an import.
  let quiet = true
  for (const statement of module.script.ast.program.body) {
    if (isInert(exportedBy(statement) ?? statement, stable, makers)) continue
    module.inert = false
    for (const expression of leadingExpressions(statement)) {
      const request = calls.get(expression)
      if (request && statement.type === 'ExpressionStatement') request.statement = statement
      if (request) request.hoisted = quiet
      else quiet &&= isInert(expression, stable)
    }
  }
}
