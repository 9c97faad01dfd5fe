// react-hot-loader does nothing in a production build, and would keep React in the page.
import type { NodePath } from '@babel/traverse'
import { child, childList } from '../../../core/analysis/shapes.js'
import { usesOf } from '../../../core/analysis/source.js'
import type { Project } from '../../../core/project/project.js'
import { Edits } from '../../../core/syntax/edits.js'
import { isJsx } from '../../../core/syntax/jsx.js'
import type { Script } from '../../../core/syntax/parse.js'
import { childrenAt } from './elements.js'

const PACKAGE = /^react-hot-loader(\/(root|patch))?$/

/** The range that a use takes up, and the code in it that stays. `wraps` is how often a function has to be called. */
function partsOf(use: NodePath, wraps: number): [whole: NodePath, kept: NodePath] | undefined {
  if (use.parentPath!.isJSXOpeningElement()) {
    const whole = use.parentPath.parentPath
    const [only, second] = childrenAt(whole)
    return only?.path && !second && isJsx(only.path.node) ? [whole, only.path] : undefined
  }
  let whole = use
  for (let count = 0; count < wraps; count++, whole = whole.parentPath!) if (whole.key !== 'callee') return undefined
  const [kept] = childList(whole, 'arguments')
  return kept && !kept.isSpreadElement() ? [whole, kept] : undefined
}

/** Takes `hot(App)`, `hot(module)(App)` and `<AppContainer>` away, in each import of which they are all the uses. */
export function dropDevWrappers(project: Project, script: Script): void {
  if (!script.text.includes('react-hot-loader')) return
  const edits = new Edits(script)
  for (const statement of script.program.get('body')) {
    if (!statement.isImportDeclaration() || !PACKAGE.test(statement.node.source.value)) continue
    const found = childList(statement, 'specifiers').flatMap((specifier) => {
      const name = specifier.isImportSpecifier() ? edits.textOf(specifier.node.imported) : ''
      const wraps = name === 'hot' && !statement.node.source.value.endsWith('root') ? 2 : 1
      const binding = statement.scope.getBinding(edits.textOf(child(specifier, 'local').node))!
      const uses = usesOf(binding).filter((use) => !use.parentPath!.isJSXClosingElement())
      return uses.map((use) => (/^(hot|cold|AppContainer)$/.test(name) ? partsOf(use, wraps) : undefined))
    })
    if (!found.every((parts) => parts !== undefined)) continue
    for (const [whole, kept] of found) {
      edits.remove(whole.node.start!, kept.node.start!)
      edits.remove(kept.node.end!, whole.node.end!)
    }
    edits.removeStatement(statement.node)
  }
  if (edits.hasChanged()) project.write(script.path, edits.toString())
}
