import type { Node, ObjectExpression } from '@babel/types'
import { Merges, type Part } from '../../core/printing/merge.js'
import { keyOf } from '../../core/project/origins.js'
import { placeOf, type Project } from '../../core/project/project.js'
import { Edits } from '../../core/syntax/edits.js'
import type { Script } from '../../core/syntax/parse.js'
import { childrenOf, contains } from '../../core/syntax/walk.js'
import type { Transform } from '../transform.js'
import { dropParentheses, rewriteAsAssign, runsOf } from './rewrite.js'

const hasSpread = (node: Node): node is ObjectExpression =>
  node.type === 'ObjectExpression' && node.properties.some((property) => property.type === 'SpreadElement')

const isParsedJson = (node: Node): boolean =>
  node.type === 'CallExpression' &&
  node.callee.type === 'MemberExpression' &&
  node.callee.object.type === 'Identifier' &&
  node.callee.object.name === 'JSON' &&
  keyOf(node.callee) === 'parse'

function obstacleIn({ properties }: ObjectExpression): string | undefined {
  for (const property of properties) {
    if (property.type === 'SpreadElement' && isParsedJson(property.argument))
      return 'parsed JSON may have a `__proto__` key, which Object.assign would set as the prototype'
    if (property.type !== 'ObjectMethod') continue
    if (property.kind !== 'method') return 'Object.assign would call its accessors instead of keeping them'
    if (contains(property, (node) => node.type === 'Super')) return '`super` would refer to another object'
  }
  return undefined
}

function convert(project: Project, script: Script): void {
  const edits = new Edits(script)
  const merges = new Merges(script)

  const visit = (node: Node, parent?: Node): void => {
    for (const child of childrenOf(node)) visit(child, node)
    if (!hasSpread(node)) return
    const obstacle = obstacleIn(node) ?? merges.obstacle(node)
    if (obstacle) return project.report('spread-kept', placeOf(script, node), `This spread stays: ${obstacle}.`)
    const runs = runsOf(node)
    const parts = runs.map((run): Part => ({
      values: run,
      source: run[0]!.type === 'SpreadElement' ? run[0]!.argument : undefined,
    }))
    rewriteAsAssign(edits, node, runs, merges.barriers(parts))
    if (parent?.type === 'ArrowFunctionExpression') dropParentheses(edits, node)
  }

  visit(script.ast.program)
  if (edits.hasChanged()) project.write(script.path, edits.toString())
}

/** `{ ...a, b }` becomes `Object.assign({}, a, { b })`. Rest patterns and JSX spreads are other syntax, and stay. */
export const objectSpread: Transform = (project) => {
  for (const path of project.sources()) {
    const script = project.read(path).includes('...') && project.script(path)
    if (script) project.attempt(path, () => convert(project, script))
  }
}
