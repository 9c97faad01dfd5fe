// Rewrites what Jest and Mocha have and vitest lacks.
import type { NodePath } from '@babel/traverse'
import { isFunction, type CallExpression, type Function as FunctionNode, type Node } from '@babel/types'
import { childList } from '../../core/analysis/shapes.js'
import { bindingAt } from '../../core/analysis/source.js'
import { dottedName, literalText } from '../../core/project/imports.js'
import { keyOf, requiredBy } from '../../core/project/origins.js'
import { codeStyleOf } from '../../core/syntax/code-style.js'
import { Edits } from '../../core/syntax/edits.js'
import type { Script } from '../../core/syntax/parse.js'
import { contains } from '../../core/syntax/walk.js'

const GLOBALS: Record<string, string> = {
  ...{ jest: 'vi', before: 'beforeAll', after: 'afterAll', context: 'describe', fail: 'expect.fail' },
  ...{ xit: 'it.skip', xtest: 'test.skip', xdescribe: 'describe.skip', fit: 'it.only', fdescribe: 'describe.only' },
}
const TAKES_DONE = /^([xf]?it|x?test|(before|after)(Each|All)?)(\.(only|skip|concurrent))?$/
const IMPORTS: Record<string, string> = { requireActual: 'importActual', requireMock: 'importMock' }

/** Turns each `require` that stands in a declaration at the top level into an import. */
export function requiresToImports(script: Script, isEsm: (specifier: string) => boolean): string {
  const edits = new Edits(script)
  const { end } = codeStyleOf(script)
  for (const statement of script.text.includes('require') ? script.program.get('body') : []) {
    const [declarator, other] = statement.isVariableDeclaration() ? statement.get('declarations') : []
    const init = (statement.isExpressionStatement() ? statement.get('expression') : declarator?.get('init')) as
      NodePath | undefined
    const call = init?.isMemberExpression() ? init.get('object') : init
    const specifier = call?.node && !other ? requiredBy(call) : undefined
    if (specifier === undefined) continue
    const source = edits.textOf((call!.node as CallExpression).arguments[0]!)
    const id = declarator?.node.id
    const member = call === init ? undefined : keyOf(init!.node)
    const pairs =
      id?.type === 'ObjectPattern' && !member
        ? id.properties.map((item) => [keyOf(item), 'value' in item && dottedName(item.value)])
        : []
    const named = (list: unknown[][]): string =>
      `{ ${list.map(([key, name]) => (key === name ? key : `${key} as ${name}`)).join(', ')} }`
    let clause: string | undefined
    if (id?.type === 'Identifier')
      clause = member ? named([[member, id.name]]) : isEsm(specifier) ? `* as ${id.name}` : id.name
    else if (pairs.length && pairs.flat().every(Boolean)) clause = named(pairs)
    if (clause || (!id && !member))
      edits.replaceNode(statement.node, `import ${clause ? `${clause} from ` : ''}${source}${end}`)
  }
  return edits.toString()
}

export interface Mocking {
  /** The packages that a file stands in for, with the way to that file. */
  mocks: Map<string, string>
  /** Whether a default import of the module gave the whole of it. */
  needsDefault(specifier: string): boolean
}

/** vitest gives a test its context where Jest gave `done`, and waits for a promise. */
function promiseForDone(edits: Edits, test: FunctionNode): void {
  const done = '(error) => (error ? reject(error) : resolve())'
  edits.appendRight(test.start!, '() => new Promise((resolve, reject) => (')
  edits.appendLeft(test.end!, `)(Object.assign(${done}, { fail: reject })))`)
}

/** Whether a test's parameter is Jest's `done`. One that only has its members read is vitest's context. */
function takesDone(test: NodePath): boolean {
  const [parameter] = childList(test, 'params')
  const uses = (parameter && bindingAt(parameter)?.referencePaths) ?? []
  return uses.some(({ key, parent }) => key !== 'object' || keyOf(parent) === 'fail')
}

function giveDefault(edits: Edits, factory: Node): void {
  if (contains(factory, (node) => /^(__esModule|default)$/.test(keyOf(node) ?? ''))) return
  edits.appendRight(factory.start!, 'async () => { const mock = await (')
  edits.appendLeft(factory.end!, ')(); return { ...mock, default: mock } }')
}

export function toVitest(edits: Edits, { mocks, needsDefault }: Mocking): void {
  const { script } = edits
  const { quote, end } = codeStyleOf(script)
  const factoryFor = (name: string): string => `() => import(${quote}${mocks.get(name)}${quote})`
  const [mocked, madeAsync] = [new Set<string>(), new Set<Node>()]
  const isFromJest = (path: NodePath, name: string): boolean => {
    const parent = path.scope.getBinding(name)?.path.parent
    return !parent || (parent.type === 'ImportDeclaration' && parent.source.value === '@jest/globals')
  }

  function rewriteCall(call: NodePath<CallExpression>): void {
    const { callee, arguments: given } = call.node
    const [name = '', last] = [dottedName(callee), given.findLast((node) => isFunction(node))]
    const [owner, method = ''] = name.split('.')
    if (!isFromJest(call, owner!)) return
    const test = call.get('arguments').find(({ node }) => node === last)
    if (TAKES_DONE.test(name) && test && takesDone(test)) promiseForDone(edits, last!)
    if (owner !== 'jest' || callee.type !== 'MemberExpression') return
    const specifier = literalText(given[0] as Node | undefined) ?? ''
    if (method === 'mock') {
      mocked.add(specifier)
      if (last && needsDefault(specifier)) giveDefault(edits, last)
      else if (!last && mocks.has(specifier)) edits.appendLeft(given[0]!.end!, `, ${factoryFor(specifier)}`)
    } else if (method === 'setTimeout' && given[0]) {
      edits.replaceNode(callee.property, 'setConfig')
      edits.appendRight(given[0].start!, '{ testTimeout: ').appendLeft(given[0].end!, ' }')
    } else if (Object.hasOwn(IMPORTS, method)) {
      edits.replaceNode(callee.property, IMPORTS[method]!)
      edits.appendRight(call.node.start!, '(await ').appendLeft(call.node.end!, ')')
      const around = call.getFunctionParent()?.node
      if (around && !around.async && !madeAsync.has(around)) edits.appendRight(around.start!, 'async ')
      if (around) madeAsync.add(around)
    }
  }

  script.program.traverse({
    ImportDeclaration({ node }) {
      // All of these are globals.
      if (node.source.value === '@jest/globals') edits.removeStatement(node)
    },
    CallExpression: rewriteCall,
    ReferencedIdentifier(path) {
      const { name, start, end: stop } = path.node
      if (Object.hasOwn(GLOBALS, name) && isFromJest(path, name)) edits.update(start!, stop!, GLOBALS[name]!)
    },
  })
  for (const name of [...mocks.keys()].filter((key) => !mocked.has(key)))
    edits.append(`\nvi.mock(${quote}${name}${quote}, ${factoryFor(name)})${end}\n`)
}
