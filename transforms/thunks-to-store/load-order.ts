import type { NodePath } from '@babel/traverse'
import { isGlobal } from '../../core/analysis/callees.js'
import { linksOf, type Link } from '../../core/analysis/store/module-links.js'
import type { Survey } from '../../core/analysis/store/survey.js'
import { isScriptPath, type Script } from '../../core/syntax/parse.js'

const PURE_GLOBALS = ['Object', 'Array', 'Symbol', 'Map', 'Set', 'WeakMap', 'Math', 'String', 'require']

function rootOf(path: NodePath): NodePath {
  if (path.isMemberExpression()) return rootOf(path.get('object'))
  if (path.isCallExpression() || path.isNewExpression()) return rootOf(path.get('callee') as NodePath)
  return path.isTaggedTemplateExpression() ? rootOf(path.get('tag')) : path
}

/** Whether a top-level statement only defines things, so that it does not matter when the store is made. */
export function isInert(survey: Survey, statement: NodePath): boolean {
  if (statement.isExpressionStatement()) {
    const assignment = statement.get('expression')
    const owner = assignment.isAssignmentExpression() ? rootOf(assignment.get('left')) : undefined
    const origin = owner && survey.originOf(owner)
    if (origin?.kind !== 'binding' || origin.script !== survey.scriptOf(statement)) return false
  } else if (!statement.isDeclaration()) return false
  if (statement.isFunction()) return true
  let inert = true
  statement.traverse({
    Function: (fn) => fn.skip(),
    ClassProperty: (field) => void (field.node.static || field.skip()),
    Expression(path) {
      if (path.isAwaitExpression()) inert = false
      if (!path.isCallExpression() && !path.isNewExpression() && !path.isTaggedTemplateExpression()) return
      const root = rootOf(path)
      inert &&= survey.originOf(root)?.kind === 'package' || PURE_GLOBALS.some((name) => isGlobal(root, name))
    },
  })
  return inert
}

/** The modules in the order in which they run. A package imported only for its effects is listed by its name. */
function loadOrder(survey: Survey, roots: Pick<Link, 'file' | 'specifier' | 'node'>[]): string[] {
  const [seen, order] = [new Set<string>(), [] as string[]]
  const load = ({ file, specifier, node }: (typeof roots)[number]): void => {
    const name = file ?? specifier
    const isForEffect = node.type === 'ImportDeclaration' && !node.specifiers.length
    if (seen.has(name) || (file ? !isScriptPath(file) : !isForEffect || name.endsWith('css'))) return
    seen.add(name)
    const script = file && survey.project.script(file)
    if (script) for (const link of linksOf(survey.project, script)) if (!link.isLazy) load(link)
    order.push(name)
  }
  roots.forEach(load)
  return order
}

/**
 * Whether `readers` can import the store without anything noticing. That makes it, and the modules that it `needs`,
 * load before them, so no reader may be among those, and every module that they overtake must be inert.
 */
export function canLoadEarlier(survey: Survey, home: Script, needs: Link[], readers: Set<string>): boolean {
  const needed = new Set(loadOrder(survey, needs))
  if (needed.has(home.path) || [...readers].some((reader) => needed.has(reader))) return false
  const node = home.ast.program
  const order = loadOrder(
    survey,
    survey.project.entries.map((file) => ({ file, specifier: file, node })),
  )
  const first = order.findIndex((name) => readers.has(name))
  const overtaken = first === -1 ? [] : order.slice(first, Math.max(first, order.indexOf(home.path)))
  const sources = new Map(survey.scripts.map((script) => [script.path, script]))
  const onlyDefines = (name: string): boolean =>
    !!sources
      .get(name)
      ?.program.get('body')
      .every((statement) => isInert(survey, statement))
  return overtaken.every((name) => needed.has(name) || onlyDefines(name))
}
