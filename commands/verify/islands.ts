// Finds the components of a result that are still React code.
import type { Node } from '@babel/types'
import { dottedName } from '../../core/project/imports.js'
import { parseIfValid } from '../../core/syntax/parse.js'
import { contains, walk } from '../../core/syntax/walk.js'

function makesElement(node: Node): boolean {
  const callee = node.type === 'CallExpression' ? dottedName(node.callee) : undefined
  return callee === 'React.createElement'
}

/** The names of the outermost components that a script defines with React's `createElement`. */
export function islandsIn(file: string, text: string): string[] {
  const program = text.includes('React.createElement') ? parseIfValid(file, text)?.ast.program : undefined
  const names: string[] = []
  if (program)
    walk(program, (node) => {
      const name = 'id' in node && node.id?.type === 'Identifier' ? node.id.name : ''
      const isIsland = /^[A-Z]/.test(name) && /[a-z]/.test(name) && contains(node, makesElement)
      if (isIsland) names.push(name)
      return !isIsland
    })
  return names
}
