import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { placeOf } from '../project/project.js'
import { addressOf } from './address.js'
import { WHOLE, type Module, type Request } from './module.js'
import { freeUses } from './read.js'
import { valueIn } from './rewrite.js'
import type { ScriptRewrite } from './script-rewrite.js'

/** Rewrites what only a bundler or a module script understands: `require`, `import()` and `import.meta`. */
export function rewriteCalls(rewrite: ScriptRewrite): void {
  const { module, edits, printer } = rewrite
  const { project } = rewrite.program

  for (const request of module.requests) {
    if (request.how === 'require') rewriteRequire(rewrite, request)
    else if (request.how === 'dynamic') edits.replaceNode(request.node, promiseFor(rewrite, request))
  }

  for (const { node, parent } of freeUses(module, 'require')) {
    if (parent.type === 'UnaryExpression' && parent.operator === 'typeof')
      edits.replaceNode(parent, printer.string('function'))
    else if (parent.type !== 'CallExpression' || parent.callee !== node)
      project.report('computed-module', placeOf(module.script, node), '`require` is used as a value here')
  }

  const address = printer.string(addressOf(project.options.base, module.path))
  for (const node of module.survey.importMetas)
    edits.replaceNode(node, `Object({ url: new URL(${address}, document.baseURI).href })`)
}

function rewriteRequire(rewrite: ScriptRewrite, request: Request): void {
  const { edits, module, program } = rewrite
  if (request.module && program.plan.waiting.has(request.module)) {
    const message = `${request.module.path} awaits at the top level, so it cannot be required`
    program.project.report('require-of-async-module', placeOf(module.script, request.node), message)
  }
  if (request.statement) return edits.replaceStatement(request.statement, rewrite.orderLines(request))
  if (request.module?.tag) return edits.replaceNode(request.node, 'undefined')
  edits.replaceNode(request.node, rewrite.sourceOf(request).code)
}

/** Whether an `import()` stands among the arguments of a package's function, as in `Loadable({ loader })`. */
function isGivenToPackage({ script, requests }: Module, call: Node): boolean {
  const fromPackages = requests.flatMap((request) =>
    request.package ? request.bindings.map(({ local }) => local) : [],
  )
  const isOfPackage = ({ node, scope }: NodePath): boolean => {
    const callee = node.type === 'CallExpression' ? node.callee : undefined
    const root = callee?.type === 'MemberExpression' ? callee.object : callee
    return (
      root?.type === 'Identifier' && fromPackages.includes(root.name) && scope.getBinding(root.name)?.kind === 'module'
    )
  }
  return fromPackages.length > 0 && Boolean(script.paths.get(call)?.findParent(isOfPackage))
}

function promiseFor(rewrite: ScriptRewrite, request: Request): string {
  const { module } = request
  if (!module) return `Promise.resolve().then(() => ${rewrite.sourceOf(request).code})`
  const promise = rewrite.importLater(rewrite.keyOf(request))
  // webpack marked an ES module so, and packages look for that before they take its default export.
  if (module.format === 'esm' && isGivenToPackage(rewrite.module, request.node))
    return `${promise}.then((exports) => Object.assign({ __esModule: true }, exports))`
  if (module.format !== 'commonjs') return promise
  const parameter = rewrite.isBoxed(module) ? '{ exports }' : 'exports'
  const namespace = valueIn({ ...rewrite.sourceOf(request), code: 'exports' }, WHOLE, rewrite.printer)
  return `${promise}.then((${parameter}) => ${namespace.startsWith('{') ? `(${namespace})` : namespace})`
}
