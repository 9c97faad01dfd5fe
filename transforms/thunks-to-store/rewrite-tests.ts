// Tests call creators too. They have no say in the plan, since a test's store is none of the app's.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { callOf, callTaking, type CallPath } from '../../core/analysis/store/functions.js'
import type { Survey } from '../../core/analysis/store/survey.js'
import { keyOf } from '../../core/project/origins.js'
import type { Edits } from '../../core/syntax/edits.js'
import { isScriptPath } from '../../core/syntax/parse.js'
import { isBare, type Creator } from './model.js'

const PARTS = ['dispatch', 'getState', 'extra']

const storeOf = (values: string[]): string =>
  `{ ${values.map((value, at) => (value === PARTS[at] ? value : `${PARTS[at]}: ${value}`)).join(', ')} }`

/** `thunk` is `load(3)`, or `load` itself if that is a thunk. `call` prints the new call for a store. */
function rewriteThunk(edits: Edits, thunk: NodePath, call: (store: string) => string): void {
  const [dispatch, run] = [callTaking(thunk, 0)?.node, callOf(thunk)?.node]
  if (dispatch?.callee.type === 'MemberExpression' && keyOf(dispatch.callee) === 'dispatch')
    edits.replaceNode(dispatch, call(edits.textOf(dispatch.callee.object)))
  else if (run)
    edits.replaceNode(run, call(storeOf(run.arguments.slice(0, PARTS.length).map((node) => edits.textOf(node)))))
  else edits.replaceNode(thunk.node, `((${PARTS.join(', ')}) => ${call(storeOf(PARTS))})`)
}

export function rewriteTests(survey: Survey, creators: Creator[]): void {
  const { project } = survey
  const byNode = new Map<Node, Creator>(creators.map((creator) => [creator.fn.node, creator]))
  for (const script of project.tooling().flatMap((path) => (isScriptPath(path) && project.script(path)) || [])) {
    survey.add(script)
    function exit(path: NodePath): void {
      const subject = path.isCallExpression() ? path.get('callee') : path
      const creator = byNode.get(survey.valueOf(subject).node)
      // A bare thunk is rewritten at its name, and any other at its call.
      if (!creator || isBare(creator) !== (subject === path) || path.findParent((node) => node.isImportDeclaration()))
        return
      const edits = survey.editsAt(path)
      const given = subject === path ? [] : (path as CallPath).node.arguments.map((node) => edits.textOf(node))
      const name = edits.textOf(subject.node)
      rewriteThunk(edits, path, (store) => `${name}(${[store, ...given].join(', ')})`)
    }
    const isUse = (path: NodePath): boolean => path.key === 'callee' || path.listKey === 'arguments'
    script.program.traverse({
      CallExpression: { exit },
      'Identifier|MemberExpression': { exit: (path: NodePath) => void (isUse(path) && exit(path)) },
    })
  }
}
