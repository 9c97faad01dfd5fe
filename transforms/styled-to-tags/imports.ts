// Writes `const { default: styled, css } = library` as an import. Typed apps pass the library on in that way.
import { quote } from '../../core/analysis/names.js'
import { child, childList } from '../../core/analysis/shapes.js'
import type { Source } from '../../core/analysis/source.js'
import { keyOf } from '../../core/project/origins.js'
import { Edits } from '../../core/syntax/edits.js'
import { libraryOf } from '../../core/packages/style-libraries.js'

export function importByName({ project, origins, packages, script }: Source): void {
  if (script.ast.program.sourceType !== 'module') return
  const edits = new Edits(script)
  for (const statement of script.program.get('body')) {
    const declaration = statement.isExportNamedDeclaration() ? child(statement, 'declaration') : statement
    const [declarator, another] = declaration.isVariableDeclaration() ? childList(declaration, 'declarations') : []
    if (!declarator?.isVariableDeclarator() || another || declarator.node.id.type !== 'ObjectPattern') continue
    const origin = origins.of(script, child(declarator, 'init'))
    if (origin?.kind !== 'package' || origin.names.length || !libraryOf(packages, origin.specifier)) continue
    const { properties } = declarator.node.id
    const names = properties.flatMap((item) =>
      item.type === 'ObjectProperty' && item.value.type === 'Identifier' && keyOf(item)
        ? [[keyOf(item), item.value.name]]
        : [],
    )
    if (names.length < properties.length) continue
    const list = names.map(([key, local]) => (key === local ? local : `${key} as ${local}`)).join(', ')
    const exported = declaration === statement ? '' : `\nexport { ${names.map(([, local]) => local).join(', ')} };`
    edits.replaceNode(statement.node, `import { ${list} } from ${quote(origin.specifier)};${exported}`)
  }
  if (edits.hasChanged()) project.write(script.path, edits.toString())
}
