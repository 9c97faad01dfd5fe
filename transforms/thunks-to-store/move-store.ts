import type { Binding, NodePath } from '@babel/traverse'
import { specifierFor } from '../../core/analysis/store/module-links.js'
import type { Survey } from '../../core/analysis/store/survey.js'
import { addImport, isCommonJs } from '../../core/syntax/import-edits.js'
import { isJsx } from '../../core/syntax/jsx.js'
import { parseScript } from '../../core/syntax/parse.js'
import { dropUnused } from '../../core/syntax/unused.js'
import { contains } from '../../core/syntax/walk.js'
import { isInert } from './load-order.js'

/** The statements that set up a store, and the names that they declare or import. */
export interface Setup {
  statements: NodePath[]
  bindings: Set<Binding>
}

const statementOf = (path: NodePath): NodePath => path.find(({ parentPath }) => !!parentPath?.isProgram())!

/** The part of a module that makes `store`, if it can stand in a module of its own. */
export function setupOf(survey: Survey, store: Binding): Setup | undefined {
  const last = statementOf(store.path)
  const program = store.scope
  const statements = new Set([last])
  const bindings = new Set([store])
  for (const statement of statements)
    statement.traverse({
      Identifier({ node, scope }) {
        const binding = scope.getBinding(node.name)
        if (binding?.scope !== program || bindings.has(binding)) return
        if (binding.identifier !== node && !binding.referencePaths.some((use) => use.node === node)) return
        bindings.add(binding)
        if (binding.kind === 'module') return
        statements.add(statementOf(binding.path))
        // Earlier statements may add to it, as `middleware.push(logger)` does.
        for (const use of binding.referencePaths.map(statementOf))
          if (use.node.start! < last.node.start!) statements.add(use)
      },
    })

  const isMovable = (path: NodePath): boolean =>
    !path.isExportDeclaration() &&
    !contains(path.node, isJsx) &&
    (path.node.start! <= last.node.start! || path.isFunctionDeclaration())
  const leftBehind = last.getAllPrevSiblings().filter((path) => !statements.has(path))
  const isSound =
    !isCommonJs(survey.scriptOf(last)) &&
    [...statements].every(isMovable) &&
    [...bindings].every(({ constantViolations }) => !constantViolations.length) &&
    leftBehind.every((path) => isInert(survey, path))
  return isSound ? { statements: [...statements].sort((a, b) => a.node.start! - b.node.start!), bindings } : undefined
}

/** Moves the setup to `target`, a new file in the same folder, and imports from there what is still used. */
export function moveStore(survey: Survey, store: Binding, { statements, bindings }: Setup, target: string): void {
  const edits = survey.editsAt(store.path)
  const { text, path, ast } = edits.script
  const shared = [...bindings].filter(
    (binding) =>
      binding.kind !== 'module' && binding.referencePaths.some((use) => !statements.includes(statementOf(use))),
  )
  const exported = new Set([store, ...shared].map((binding) => statementOf(binding.path)))

  let moved = ''
  let previousEnd = 0
  for (const statement of statements) {
    const { start, end, leadingComments, trailingComments, loc } = statement.node
    const above = statement.getPrevSibling().node?.loc!.end.line
    const from = (above && leadingComments?.find((comment) => comment.loc!.start.line > above)?.start) || start!
    const to = trailingComments?.findLast((comment) => comment.loc!.start.line === loc!.end.line)?.end ?? end!
    const gap = text.slice(previousEnd, from)
    moved += `${gap.trim() || !previousEnd ? '\n\n' : gap}${text.slice(from, start!)}`
    moved += `${exported.has(statement) ? 'export ' : ''}${text.slice(start!, to)}`
    let lineStart = from
    while (lineStart > 0 && !text[lineStart - 1]!.trim()) lineStart--
    edits.remove(lineStart, to)
    previousEnd = to
  }

  const imports = ast.program.body
    .filter((node) => [...bindings].some((binding) => binding.kind === 'module' && binding.path.parent === node))
    .map((node) => text.slice(node.start!, node.end!))
  const module = parseScript(target, `${(imports.join('\n') + moved).trimStart()}\n`)
  survey.project.write(target, dropUnused(module, new Set()), path)
  const names = shared.map(({ identifier }) => identifier.name).join(', ')
  if (names) addImport(edits, specifierFor(survey.project, edits.script, target), names, names)
}
