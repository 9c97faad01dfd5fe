import { isReferenced, type Node } from '@babel/types'
import { addressOf } from '../../core/linking/asset-addresses.js'
import { dottedName } from '../../core/project/imports.js'
import { keyOf } from '../../core/project/origins.js'
import { specifierTo } from '../../core/project/paths.js'
import { placeOf, type Project } from '../../core/project/project.js'
import { Edits } from '../../core/syntax/edits.js'
import { isCommonJs } from '../../core/syntax/import-edits.js'
import type { Script } from '../../core/syntax/parse.js'
import { walk } from '../../core/syntax/walk.js'
import { dropDeadBranches, isHot, type Known } from './dead-branches.js'
import type { Environment, Holder } from './environment.js'
import { quoted } from '../../core/printing/quoted.js'
import { NewImports } from './printing.js'
import { writeScript } from './script-in.js'

const VARIABLE = /^(process\.env|import\.meta\.env)\.(\w+)$/
const REPLACEMENTS = new Map([
  ['global', 'globalThis'],
  ['process.browser', 'true'],
])

const rootOf = (name: string): string => name.split('.')[0]!

/** The uses of `names` that no declaration of the script stands behind. */
function freeUsesOf(script: Script, names: Set<string>): Set<Node> {
  const uses = new Set<Node>()
  let mayBeDeclared = false
  walk(script.ast.program, (node, parent) => {
    if (node.type !== 'Identifier' || !names.has(node.name)) return
    if (isReferenced(node, parent!) && parent!.type !== 'ObjectProperty' && parent!.type !== 'ImportSpecifier')
      uses.add(node)
    else if (!('object' in parent!)) mayBeDeclared = true
  })
  if (!mayBeDeclared) return uses
  uses.clear()
  script.program.traverse({
    ReferencedIdentifier({ node, scope }) {
      if (names.has(node.name) && !scope.getBinding(node.name)) uses.add(node)
    },
  })
  return uses
}

function fixedValueOf(project: Project, environment: Environment, name: string): Known {
  const [, holder, variable] = VARIABLE.exec(name) ?? []
  const value = holder ? environment.fixedValue(holder as Holder, variable!) : undefined
  if (value !== undefined) return { value }
  const code = project.layout.defines.get(name)
  return code === 'true' || code === 'false' ? { value: code === 'true' } : undefined
}

/** Replaces what the bundler supplied in one module: the environment, its constants, `global` and hot reloading. */
export function replaceGlobals(project: Project, script: Script, environment: Environment): void {
  const { defines, provides } = project.layout
  const roots = new Set(['process', 'global', ...[...defines.keys(), ...provides.keys()].map(rootOf)])
  roots.delete('import')
  if (![...roots, 'meta', 'hot'].some((name) => script.text.includes(name))) return

  const edits = new Edits(script)
  const imports = new NewImports(script)
  const free = freeUsesOf(script, roots)
  const gone = dropDeadBranches(edits, (name) => fixedValueOf(project, environment, name))
  const envAt = (path: string): string => imports.name('env', specifierTo(script.path, path))
  const isFree = (node: Node): boolean =>
    'object' in node ? isFree(node.object) : node.type === 'MetaProperty' || free.has(node)
  const reportUnknown = (node: Node, name: string): void =>
    project.report('build-setting', placeOf(script, node), `The build computes ${name}; give it its value in env.js.`)

  function replacementFor(node: Node, name: string, parent: Node): string | undefined {
    if (name === 'process.env' || name === 'import.meta.env') {
      const variable = ('object' in parent && keyOf(parent)) || ''
      if (defines.has(`${name}.${variable}`)) {
        if (defines.get(`${name}.${variable}`) === undefined && variable !== 'NODE_ENV') reportUnknown(node, variable)
      } else if (environment.variables.private.has(variable))
        project.report('private-variable', placeOf(script, node), `${variable} is private, so it is undefined here.`)
      return envAt(environment.use(name))
    }
    // `new URL('./file', import.meta.url)` is an import, which is rewritten with the others.
    if (name === 'import.meta.url')
      return parent.type === 'NewExpression' && dottedName(parent.callee) === 'URL' && parent.arguments[1] === node
        ? undefined
        : `new URL(${quoted(addressOf(project, script.path))}, document.baseURI).href`
    if (REPLACEMENTS.has(name) || !defines.has(name) || VARIABLE.test(name)) return REPLACEMENTS.get(name)
    if (defines.get(name) === undefined) reportUnknown(node, name)
    const key = name.replace(/\W/g, '_')
    return `${envAt(environment.useConstant(key, defines.get(name) ?? 'undefined'))}.${key}`
  }

  walk(script.ast.program, (node, parent) => {
    if (gone.has(node)) return false
    const name = dottedName(node)
    const text = isHot(name) ? 'undefined' : name && isFree(node) && replacementFor(node, name, parent!)
    if (!text) return true
    edits.replaceNode(node, parent!.type === 'ObjectProperty' && parent!.shorthand ? `${name}: ${text}` : text)
    return false
  })

  for (const [name, [module, exported]] of provides) {
    if (![...free].some((node) => dottedName(node) === name)) continue
    const found = project.resolve('', module!)
    imports.declare(
      name,
      found.kind === 'file' ? specifierTo(script.path, found.path) : module!,
      exported ?? (isCommonJs(script) ? '*' : 'default'),
    )
  }
  imports.addTo(edits)
  writeScript(project, script, edits.toString())
}
