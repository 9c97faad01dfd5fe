// A tag cannot inherit, so a component that extends another first gets its own copy of what it inherited.
// A class for which that would change anything is left as it is.
import type { Binding, NodePath } from '@babel/traverse'
import type { ClassDeclaration } from '@babel/types'
import { capitalised } from '../../../core/analysis/names.js'
import { child, childList } from '../../../core/analysis/shapes.js'
import { keyOf, Origins } from '../../../core/project/origins.js'
import type { Project } from '../../../core/project/project.js'
import { Edits } from '../../../core/syntax/edits.js'
import type { Script } from '../../../core/syntax/parse.js'
import { walk } from '../../../core/syntax/walk.js'
import { dropImport, importsFor } from './moved-code.js'

interface Class {
  script: Script
  binding: Binding
  path: NodePath<ClassDeclaration>
}

const membersOf = ({ path }: Class): NodePath[] => childList(child(path, 'body'), 'body')
const nameOf = ({ node }: NodePath): string => `${'static' in node && node.static ? 'static ' : ''}${keyOf(node)}`

function classOf(script: Script, binding: Binding): Class | undefined {
  const { path } = binding
  const isPlain = path.isClassDeclaration() && path.node.superClass && !path.node.decorators?.length
  return isPlain && binding.constant && binding.scope.path.isProgram() ? { script, binding, path } : undefined
}

function baseOf(origins: Origins, { script, path }: Class): Class | undefined {
  const origin = origins.of(script, child(path, 'superClass'))
  return origin?.kind === 'binding' ? classOf(origin.script, origin.binding) : undefined
}

/** Statements such as `Page.defaultProps = …`, by the name that they set. */
function assignedStatics({ binding }: Class): Map<string, NodePath> {
  return new Map(
    binding.referencePaths.flatMap(({ parentPath: member }) =>
      member?.isMemberExpression() && member.key === 'left' && member.parentPath.isAssignmentExpression()
        ? [[`static ${keyOf(member.node)}`, child(member.parentPath, 'right')] as const]
        : [],
    ),
  )
}

function mentionsThis({ node }: NodePath): boolean {
  let found = false
  walk(node, ({ type }) => void (found ||= type === 'ThisExpression'))
  return found
}

/** Whether the members of both mean the same once they stand in one class. */
function canMerge(inherited: NodePath[], own: NodePath[]): boolean {
  const initialises = (member: NodePath): boolean =>
    nameOf(member) === 'constructor' || member.isClassProperty({ static: false })
  const clashes = (member: NodePath): boolean => {
    const old = inherited.find((other) => nameOf(other) === nameOf(member))
    if (!old || (old.isClassMethod({ kind: 'method' }) && !member.isClassProperty())) return false
    return !member.isClassProperty() || (mentionsThis(member) && !child(member, 'value').isFunction())
  }
  return (
    [...inherited, ...own].every(({ node }) => keyOf(node) !== undefined) &&
    !(inherited.some((member) => nameOf(member) === 'constructor') && own.some(initialises)) &&
    !own.some(clashes)
  )
}

function merge(project: Project, origins: Origins, heir: Class, base: Class): boolean {
  const [inherited, own] = [membersOf(base), membersOf(heir)]
  if (!canMerge(inherited, own)) return false
  const [edits, copy] = [new Edits(heir.script), new Edits(base.script)]
  const taken = new Set([...own.map(nameOf), ...assignedStatics(heir).keys(), 'static propTypes'])
  const copied = new Set(inherited.filter((member) => !taken.has(nameOf(member))))

  // `super.save()` calls a copy of the overridden method, under a name of its own.
  const calls: NodePath[] = []
  heir.path.traverse({ Super: ({ parentPath }) => void (parentPath.isMemberExpression() && calls.push(parentPath)) })
  for (const call of calls) {
    const method = inherited.find((member) => member.isClassMethod() && nameOf(member) === keyOf(call.node))
    if (!method || call.findParent((around) => around.isClass()) !== heir.path) return false
    const name = `inherited${capitalised(nameOf(method))}`
    if ([...inherited, ...own].some((member) => nameOf(member) === name)) return false
    const isOverridden = taken.has(nameOf(method))
    if (isOverridden) copy.replaceNode(child(method, 'key').node, name)
    edits.replaceNode(call.node, `this.${isOverridden ? name : nameOf(method)}`)
    copied.add(method)
  }

  const statics = [...assignedStatics(base)].filter(([name]) => !taken.has(name))
  const root = child(base.path, 'superClass')
  const moved = [root, ...copied, ...statics.map(([, value]) => value)]
  const links = importsFor(project, origins, moved, base.script, heir.script)
  if (!links) return false

  const texts = [
    ...statics.map(([name, value]) => `${name} = ${copy.textOf(value.node)};`),
    ...[...copied].map((member) => copy.textOf(member.node) + (member.isClassProperty() ? ';' : '')),
  ]
  const extended = child(heir.path, 'superClass')
  edits.replaceNode(extended.node, copy.textOf(root.node))
  edits.appendLeft(heir.path.node.body.start! + 1, texts.map((text) => `\n  ${text}\n`).join(''))
  dropImport(extended, edits, links.imports)
  project.write(heir.script.path, edits.toString())
  if (links.exports.length)
    project.write(base.script.path, `${base.script.text}\nexport { ${links.exports.join(', ')} };\n`)
  return true
}

/** Merges one class of the script with its base. `waits` if there is one whose base has to be merged first. */
function mergeOne(project: Project, origins: Origins, script: Script): 'merged' | 'waits' | undefined {
  let outcome: 'waits' | undefined
  for (const binding of Object.values(script.program.scope.bindings)) {
    const heir = classOf(script, binding)
    const base = heir && baseOf(origins, heir)
    if (!base) continue
    const root = origins.nameOf(base.script, child(base.path, 'superClass'))
    if (!/^react#(Pure)?Component$/.test(root ?? '')) outcome = 'waits'
    else if (merge(project, origins, heir, base)) return 'merged'
  }
  return outcome
}

export function copyInheritedMembers(project: Project, scripts: Script[]): void {
  let open = scripts.filter(({ text }) => text.includes('extends')).map(({ path }) => path)
  for (let changed = true; changed;) {
    changed = false
    let origins = new Origins(project)
    open = open.filter((path) => {
      const outcome = project.attempt(path, () => mergeOne(project, origins, project.script(path)!))
      if (outcome === 'merged') [changed, origins] = [true, new Origins(project)]
      return outcome
    })
  }
}
