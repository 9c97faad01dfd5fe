import type { ExportDefaultDeclaration, Node } from '@babel/types'
import { posix } from 'node:path'
import { camelCase } from './keys.js'
import { WHOLE, type Export } from './module.js'
import type { Rewrite } from './rewrite.js'

export const defaultExportOf = (body: Node[]): ExportDefaultDeclaration | undefined =>
  body.find((node) => node.type === 'ExportDefaultDeclaration')

/** Where the exported code starts, with any parenthesis round it. */
export const startOf = (declaration: Node): number => (declaration.extra?.parenStart as number) ?? declaration.start!

/**
 * Takes the `export` keywords away. Returns the statement that publishes the exports, unless there is nothing to
 * publish or the default export's own statement now does it. `marked` adds `__esModule`.
 */
export function rewriteExports(rewrite: Rewrite, marked: boolean): string | undefined {
  const { module, edits, printer, program } = rewrite
  const { body } = module.script.ast.program
  for (const node of body) {
    if (node.type !== 'ExportNamedDeclaration' || node.source) continue
    if (node.declaration) removeKeywords(rewrite, node, node.declaration)
    else if (node.exportKind !== 'type') edits.replaceStatement(node, [])
  }

  const table = program.linker.exportsOf(module)
  const statement = defaultExportOf(body)
  const own = table.get('default')
  if (statement && rewrite.isBare && !own?.local && statement === body.at(-1)) {
    replaceDefault(rewrite, statement, ...rewrite.publication())
    return undefined
  }
  const defaultName = statement && nameDefault(rewrite, statement, own?.local)

  function valueOf(value: Export): string {
    if (value.kind === 'own') return value.local ?? defaultName!
    return value.local && !rewrite.isLive(value.request, value.name)
      ? value.local
      : rewrite.valueOf(value.request, value.name)
  }
  // In a cycle the exports are published first, when only function declarations have their values.
  const needsGetter = (value: Export): boolean =>
    value.kind === 'own'
      ? value.live || (Boolean(rewrite.cycle) && value.hoisted !== 'function')
      : Boolean(rewrite.cycle) || rewrite.isLive(value.request, value.name)

  if (rewrite.isBare) return rewrite.publish(valueOf(own!))
  const stars = module.stars.filter((request) => program.linker.isOpen(request.module))
  const names = [...table.keys()]
  // A namespace lists its keys in alphabetical order, and code such as `combineReducers(reducers)` can tell.
  if (program.linker.isEnumerated(module)) names.sort()
  const properties = [
    ...(marked ? ['__esModule: true'] : []),
    ...stars.map((request) => `...${rewrite.valueOf(request, WHOLE)}`),
    ...names.map((name) => {
      const value = table.get(name)!
      return needsGetter(value) ? printer.getter(name, valueOf(value)) : printer.property(name, valueOf(value))
    }),
  ]
  return properties.length
    ? rewrite.publish(printer.braces(properties, rewrite.publication().join('').length))
    : undefined
}

function removeKeywords({ edits }: Rewrite, node: Node, declaration: Node): void {
  if (declaration.start! > node.start!) return void edits.remove(node.start!, declaration.start!)
  // Decorators may stand before `export`.
  const decorators = ('decorators' in declaration && declaration.decorators) || []
  const from = edits.original.indexOf('export', decorators.at(-1)!.end!)
  edits.remove(from, edits.original.indexOf('class', from))
}

/** Puts other code in place of `export default`, making an expression statement of it. */
export function replaceDefault(rewrite: Rewrite, node: ExportDefaultDeclaration, before: string, after = ''): void {
  const { edits, printer } = rewrite
  const end = edits.endOf(node)
  const hasSemicolon = edits.original[end - 1] === ';'
  edits.update(node.start!, startOf(node.declaration), before)
  edits.appendLeft(hasSemicolon ? end - 1 : end, hasSemicolon ? after : printer.statement(after))
}

/** Leaves the default export in a variable, and returns its name. */
function nameDefault(rewrite: Rewrite, node: ExportDefaultDeclaration, local: string | undefined): string {
  const { edits, module } = rewrite
  const { declaration } = node
  if (local) {
    if (declaration.type === 'Identifier') edits.replaceStatement(node, [])
    else removeKeywords(rewrite, node, declaration)
    return local
  }
  const { name, dir } = posix.parse(module.path)
  const fresh = rewrite.freshName(camelCase(name === 'index' ? posix.basename(dir) : name), 'Default')
  if (declaration.type === 'FunctionDeclaration' || declaration.type === 'ClassDeclaration') {
    // It stays a declaration: a function is hoisted, and neither can run into the next line.
    const keyword = declaration.type === 'ClassDeclaration' ? 'class' : declaration.generator ? '*' : 'function'
    const position = edits.original.indexOf(keyword, declaration.start!) + keyword.length
    removeKeywords(rewrite, node, declaration)
    if (edits.original.startsWith(' (', position)) edits.update(position, position + 1, ` ${fresh}`)
    else edits.appendLeft(position, ` ${fresh}`)
  } else replaceDefault(rewrite, node, `const ${fresh} = `)
  return fresh
}
