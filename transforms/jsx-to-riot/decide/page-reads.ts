// What the app's own code and sheets do with elements, behind the back of whatever draws them.
import type { NodePath } from '@babel/traverse'
import type { Facts } from '../../../core/analysis/components/facts.js'
import { child, isMember } from '../../../core/analysis/shapes.js'
import { keyOf } from '../../../core/project/origins.js'

const BY_VALUE = /\[\s*value\s*[\]=~|^$*]/

const allPathsOf = ({ sources }: Facts): NodePath[] => [...sources.values()].flatMap((source) => [...source.allPaths()])

/** Whether a sheet, or a text of the code, has a selector such as `[value='']`. A false alarm costs a helper. */
export function selectsByValue(facts: Facts): boolean {
  const { project } = facts
  const sheets = project.paths().filter((path) => /\.(css|s[ac]ss|less)$/.test(path))
  const textOf = ({ node }: NodePath): string =>
    node.type === 'StringLiteral' ? node.value : node.type === 'TemplateElement' ? node.value.raw : ''
  return (
    sheets.some((path) => BY_VALUE.test(project.read(path))) ||
    allPathsOf(facts).some((path) => BY_VALUE.test(textOf(path)))
  )
}

/** Whether code sets a rule of an element that a tag may have drawn. */
export function writesStyles(facts: Facts): boolean {
  const isOutsideApp = (owner: NodePath): boolean => /^(body|documentElement)$/.test(keyOf(owner.node) ?? '')
  return allPathsOf(facts).some((path) => {
    if (!isMember(path) || keyOf(path.node) !== 'style' || isOutsideApp(child(path, 'object'))) return false
    const rule = path.key === 'object' ? path.parentPath! : undefined
    return rule
      ? rule.key === 'left' || keyOf(rule.node) === 'setProperty'
      : path.listKey === 'arguments' && path.key === 0 && keyOf(child(path.parentPath!, 'callee').node) === 'assign'
  })
}
