import { getBindingIdentifiers, isFunction, isReferenced } from '@babel/types'
import type { CallExpression, Node, ReturnStatement } from '@babel/types'
import type { Script } from '../syntax/parse.js'
import { childrenOf } from '../syntax/walk.js'

export interface Use {
  node: Node
  parent: Node
  /** Inside a function, so perhaps long after the module has loaded. */
  nested: boolean
}

/** What one pass over a script shows. It goes by names alone, so that most files never need their scopes. */
export interface Survey {
  /** Every name that is declared or used as a variable. */
  names: Set<string>
  /** Names that something assigns to. */
  assigned: Set<string>
  /** Uses of the names that CommonJS provides, whether or not a variable shadows them. */
  commonjs: Use[]
  dynamicImports: CallExpression[]
  importMetas: Node[]
  /** Each `this` that belongs to the module itself. */
  moduleThis: Node[]
  usesThis: boolean
  hasJsx: boolean
  /** The first top-level `await`. */
  awaits?: Node
  returns: ReturnStatement[]
  /** Literals that span lines, which indenting would change. */
  multiline: Node[]
}

const COMMONJS_NAMES = new Set(['require', 'module', 'exports'])
const LITERAL_TEXT = new Set(['TemplateElement', 'StringLiteral'])

function isVariable(node: Node, parent: Node): boolean {
  if ('computed' in parent && !parent.computed && 'key' in parent) return parent.key !== node
  if ('computed' in parent && !parent.computed && 'property' in parent) return parent.property !== node
  if (parent.type === 'JSXMemberExpression') return parent.object === node
  return parent.type !== 'JSXAttribute'
}

function assignedBy(node: Node): Node | undefined {
  if (node.type === 'UpdateExpression') return node.argument
  const assigns =
    node.type === 'AssignmentExpression' || node.type === 'ForInStatement' || node.type === 'ForOfStatement'
  return assigns ? node.left : undefined
}

export function surveyOf(script: Script): Survey {
  const survey: Survey = {
    names: new Set(),
    assigned: new Set(),
    commonjs: [],
    dynamicImports: [],
    importMetas: [],
    moduleThis: [],
    usesThis: false,
    hasJsx: false,
    returns: [],
    multiline: [],
  }

  function visit(node: Node, parent: Node, nested: boolean, ownThis: boolean): void {
    if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
      if (!isVariable(node, parent)) return
      survey.names.add(node.name)
      if (COMMONJS_NAMES.has(node.name) && isReferenced(node, parent)) survey.commonjs.push({ node, parent, nested })
    } else if (node.type === 'ThisExpression') {
      survey.usesThis = true
      if (!ownThis) survey.moduleThis.push(node)
    } else if (node.type === 'JSXElement' || node.type === 'JSXFragment') survey.hasJsx = true
    else if (node.type === 'Import') survey.dynamicImports.push(parent as CallExpression)
    else if (node.type === 'MetaProperty' && node.meta.name === 'import') survey.importMetas.push(node)
    else if (LITERAL_TEXT.has(node.type) && node.loc!.start.line !== node.loc!.end.line) survey.multiline.push(node)
    else if (!nested && node.type === 'ReturnStatement') survey.returns.push(node)
    else if (!nested && (node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await)))
      survey.awaits ??= node

    const target = assignedBy(node)
    if (target) for (const name of Object.keys(getBindingIdentifiers(target))) survey.assigned.add(name)

    const bindsThis = node.type === 'ClassBody' || (isFunction(node) && node.type !== 'ArrowFunctionExpression')
    for (const child of childrenOf(node)) visit(child, node, nested || isFunction(node), ownThis || bindsThis)
  }

  visit(script.ast.program, script.ast, false, false)
  return survey
}
