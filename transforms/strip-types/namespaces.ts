import type { Identifier, Node, TSModuleBlock, TSModuleDeclaration } from '@babel/types'
import { contains } from '../../core/syntax/walk.js'
import { isTypeStatement, namesDeclaredBy, unwrapped } from './declarations.js'
import type { Eraser } from './eraser.js'

/** `namespace A.B { … }` as its names and its body. */
function partsOf(node: TSModuleDeclaration): { names: string[]; block: TSModuleBlock } {
  const { name } = node.id as Identifier
  const body = node.body!
  if (body.type === 'TSModuleBlock') return { names: [name], block: body }
  const { names, block } = partsOf(body)
  return { names: [name, ...names], block }
}

const valuesIn = ({ body }: TSModuleBlock): Node[] => body.filter((node) => !isTypeStatement(node))

const exportsOf = (block: TSModuleBlock): Node[] =>
  valuesIn(block).filter(({ type }) => type === 'ExportNamedDeclaration')

function published(owner: string, statement: Node, name: string): string {
  const node = unwrapped(statement)
  if (node.type !== 'VariableDeclaration' || node.kind === 'const') return `${owner}.${name} = ${name}`
  const value = name === 'value' ? 'next' : 'value'
  return `Object.defineProperty(${owner}, '${name}', { enumerable: true, get: () => ${name}, set: (${value}) => (${name} = ${value}) })`
}

/**
 * A namespace becomes an object and a block that fills it. `earlier` are the declarations of the same name before
 * it, which it extends, and whose exports it sees.
 */
export function convertNamespace(eraser: Eraser, node: TSModuleDeclaration, earlier: Node[]): void {
  const { names, block } = partsOf(node)
  const owner = names.at(-1)!
  const margin = `\n${eraser.marginOf(node)}`
  const line = (code: string): string => margin + eraser.style.step + code + eraser.style.end
  // A block does not hold a `var` in.
  const needsFunction = contains(block, (inner) => inner.type === 'VariableDeclaration' && inner.kind === 'var')

  const declaration = earlier.length ? '' : `const ${names[0]} = {}${eraser.style.end}${margin}`
  eraser.overwrite(node.start!, block.start!, declaration + (needsFunction ? 'void (() => ' : ''))
  if (needsFunction) eraser.appendLeft(block.end!, `)()${eraser.style.end}`)

  const own = valuesIn(block).flatMap(namesDeclaredBy)
  const inherited = earlier
    .flatMap((other) =>
      other.type === 'TSModuleDeclaration' && partsOf(other).names.join() === names.join()
        ? exportsOf(partsOf(other).block)
        : [],
    )
    .flatMap(namesDeclaredBy)
    .filter((name) => !own.includes(name) && contains(block, (inner) => 'name' in inner && inner.name === name))
  const opening = names.slice(1).map((name, index) => `const ${name} = (${names[index]}.${name} ??= {})`)
  if (inherited.length) opening.push(`const { ${[...new Set(inherited)].join(', ')} } = ${owner}`)
  const isOneLine = block.loc!.start.line === block.loc!.end.line
  eraser.appendLeft(block.start! + 1, opening.map(line).join('') + (isOneLine && opening.length ? margin : ''))

  for (const statement of exportsOf(block)) {
    eraser.eraseOn(statement.start!, statement.start! + 'export'.length)
    const lines = namesDeclaredBy(statement).map((name) => line(published(owner, statement, name)))
    eraser.appendRight(statement.end!, lines.join(''))
  }
}
