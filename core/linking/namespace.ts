import type { Node } from '@babel/types'
import { readHelper } from '../packages/runtime-files.js'
import { roleOf } from '../project/file-roles.js'
import { elementsOf } from '../project/html.js'
import { literalText } from '../project/imports.js'
import { keyOf } from '../project/origins.js'
import type { Project } from '../project/project.js'
import { Edits } from '../syntax/edits.js'
import { parseIfValid, parseScript, type Script } from '../syntax/parse.js'
import { walk } from '../syntax/walk.js'
import { GLOBAL_OBJECTS } from './globals.js'
import type { Module } from './module.js'
import { codeIn } from './script-list.js'
import { attributesOf, nodesOf, parseTag } from '../project/tags.js'

/** Creates the object on which IIFE modules hang. It is the first script of the page. */
export const NAMESPACE_FILE = 'runtime/namespace.js'
/** Adds `define`, `run` and `import` to that object, for the apps that need them. */
export const ON_DEMAND_FILE = 'runtime/on-demand.js'

/** The two files above are written for the first. */
const NAMES = ['App', 'Modules', 'AppModules']
/** An element with one of these attributes becomes a property of `window`. */
const NAMING_ATTRIBUTES = ['id', 'name']

/** The name that a copy of the namespace's file gives it. */
export function namespaceIn(script: Script | undefined): string | undefined {
  const [statement] = script?.ast.program.body ?? []
  const assignment = statement?.type === 'ExpressionStatement' ? statement.expression : undefined
  return assignment?.type === 'AssignmentExpression' ? keyOf(assignment.left) : undefined
}

/** The namespace's name, in a project that has one already. */
export const namespaceOf = (project: Project): string | undefined =>
  project.has(NAMESPACE_FILE) ? namespaceIn(project.script(NAMESPACE_FILE)) : undefined

/** The property of `window` that a node reads or sets, or makes by naming an element. */
function globalNameAt(node: Node): string | undefined {
  if (node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression') {
    const isOnWindow = node.object.type === 'Identifier' && [...GLOBAL_OBJECTS, 'global'].includes(node.object.name)
    return isOnWindow ? keyOf(node) : undefined
  }
  const isNaming = (name: unknown): boolean => typeof name === 'string' && NAMING_ATTRIBUTES.includes(name)
  if (node.type === 'JSXAttribute' && isNaming(node.name.name)) return literalText(node.value)
  if (node.type === 'ObjectProperty' && keyOf(node) === 'id') return literalText(node.value)
  return node.type === 'AssignmentExpression' && keyOf(node.left) === 'id' ? literalText(node.right) : undefined
}

function globalNamesIn({ ast }: Script): string[] {
  const names: string[] = []
  walk(ast.program, (node) => {
    const name = globalNameAt(node)
    if (name) names.push(name)
  })
  return names
}

const namesGivenBy = (attributes: { name: string; value: string }[]): string[] =>
  attributes.filter(({ name }) => NAMING_ATTRIBUTES.includes(name)).map(({ value }) => value)

/** Of a classic script, its variables are globals too. */
function namesInClassic(code: string): string[] {
  const script = parseIfValid('page.js', code)
  if (!script) return []
  const { bindings, globals } = script.program.scope
  return [...Object.keys(bindings), ...Object.keys(globals), ...globalNamesIn(script)]
}

/** The globals of the page and of the scripts that are served as they are. `name` only spares the files that lack it. */
function namesOutsideModules(project: Project, own: Set<string>, name: string): string[] {
  const files = project
    .paths()
    .filter((path) => !own.has(path) && !roleOf(path) && /^(public\/.*|[^/]*)\.(js|html?)$/i.test(path))
    .filter((path) => project.read(path).includes(name))
  return files.flatMap((path) => {
    if (/\.js$/i.test(path)) return namesInClassic(project.read(path))
    const elements = elementsOf(project.read(path))
    return elements.flatMap((element) => [...namesGivenBy(element.attrs), ...codeIn(element).flatMap(namesInClassic)])
  })
}

/** A global name that no variable, `window` property or element id of the app has. */
export function chooseNamespace(project: Project, modules: Module[]): string {
  const own = new Set(modules.map(({ path }) => path))
  const tags = project.paths().filter((path) => path.endsWith('.riot'))

  function isTaken(name: string): boolean {
    const inTag = (path: string): boolean =>
      project.read(path).includes(name) &&
      namesGivenBy(nodesOf(parseTag(project.read(path))).flatMap(attributesOf)).includes(name)
    const inModule = ({ script, survey }: Module): boolean =>
      survey.names.has(name) || (script.text.includes(name) && globalNamesIn(script).includes(name))
    return modules.some(inModule) || tags.some(inTag) || namesOutsideModules(project, own, name).includes(name)
  }

  for (let index = 0; ; index++) {
    const name = NAMES[index] ?? `${NAMES.at(-1)}${index - NAMES.length + 2}`
    if (!isTaken(name)) return name
  }
}

/** Copies one of the two classic scripts above into the project, with the namespace under its name. */
export function writeNamespaceHelper(project: Project, file: string, namespace: string): void {
  if (project.has(file)) return
  const script = parseScript(file, readHelper(file.slice('runtime/'.length)))
  const starts = new Set<number>()
  walk(script.ast.program, (node) => {
    if (node.type === 'Identifier' && node.name === NAMES[0]) starts.add(node.start!)
  })
  const edits = new Edits(script)
  for (const start of starts) edits.overwrite(start, start + NAMES[0]!.length, namespace)
  project.write(file, edits.toString())
}
