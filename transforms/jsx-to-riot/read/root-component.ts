// Markup that the entry renders, other than one component, becomes a component of its own, so that it can be plain.
import type { Facts } from '../../../core/analysis/components/facts.js'
import { child, elementName } from '../../../core/analysis/shapes.js'
import { bindingAt, isTopLevel, isWithin } from '../../../core/analysis/source.js'
import { codeStyleOf } from '../../../core/syntax/code-style.js'
import { Edits } from '../../../core/syntax/edits.js'
import { unusedName } from '../../../core/syntax/import-edits.js'
import { contains } from '../../../core/syntax/walk.js'
import { isRepeatable } from './aliases.js'
import { contextAt, SHOWS_ONLY_CHILDREN, targetAt } from './elements.js'
import { startsIn, type Start } from './entry.js'
import { EMPTY_ENV } from './expr.js'
import { Reader } from './reader.js'

/** The markup is read later, once the tags have loaded. That is the same if it only names constants. */
function canWait({ source, content, call, isOnce }: Start, facts: Facts): boolean {
  if (call || !isOnce || !isRepeatable(source, content.node)) return false
  return !contains(content.node, (node) => {
    const path = source.pathOf(node)
    if (path.isJSXOpeningElement() && !elementName(node)) {
      const name = child(path, 'name')
      const target = contextAt({ facts, source }, name)?.target ?? targetAt({ facts, source }, name, EMPTY_ENV)
      const isKnown = target.kind === 'component' || (target.kind === 'builtin' && target.asTag)
      return !isKnown && !SHOWS_ONLY_CHILDREN.test(source.apiOf(name) ?? '')
    }
    const binding = bindingAt(path)
    const isOutside = binding && !isWithin(binding.identifier, content.node)
    return path.isThisExpression() || Boolean(isOutside && (!isTopLevel(binding) || binding.constantViolations.length))
  })
}

/** Returns whether a file has changed, so that the facts are out of date. */
export function nameRootMarkup(facts: Facts): boolean {
  for (const source of facts.sources.values()) {
    const start = facts.project.attempt(source.script.path, () =>
      startsIn(new Reader(facts, source)).find((one) => canWait(one, facts)),
    )
    if (!start) continue
    const { script } = source
    const name = unusedName(script.ast.program, 'AppRoot')
    const edits = new Edits(script)
    // Before the root that is made for it, which has to stay next to its use.
    const { node } = start.container.find((around) => around.parentPath!.isProgram())!
    const first = start.render.find((around) => around.parentPath!.isProgram())!.node
    const at = Math.min(...[node, first].map((statement) => statement.leadingComments?.[0]?.start ?? statement.start!))
    edits.appendLeft(at, `const ${name} = () => (${source.textOf(start.content.node)})${codeStyleOf(script).end}\n\n`)
    edits.replaceNode(start.content.node, `<${name} />`)
    facts.project.write(script.path, edits.toString())
    return true
  }
  return false
}
