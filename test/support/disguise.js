// Changes a script in ways that cannot change what it does. Every line keeps its number.
import { Edits } from '../../core/syntax/edits.ts'
import { parseScript } from '../../core/syntax/parse.ts'

/** Names that look as if they said what a variable holds. */
const LOADED_NAMES = (
  'e ev event props state dispatch getState store _ $ next get find random now reset fetch render node children ' +
  'setValue css type current self done key ref'
).split(' ')

const LOADED_WORDS = [
  ...['fetch mock mirage', 'dispatch(getState())', "from 'redux' 'react-dom' 'react-redux'", 'PropTypes.string'],
  ...['createElement', 'Route children', '__esModule', 'import(x) require(y)', 'Inner.name', 'event.type', 'AppRoot'],
  ...['type.displayName', 'styled-components/macro', 'export default', 'a < b', 'store={store}', 'data-reactroot'],
  ...['process.env.NODE_ENV', 'module.hot', 'riot.mount', 'useState()', 'extends', 'e.preventDefault()'],
  ...['../runtime/compat/mount.js', '../runtime/tags.js', 'f(x) = {', 'Pod.require(', 'class', '`'],
]

/** Each place that names a variable, with its binding unless it is a global. */
function variablesIn(script) {
  const found = []
  script.program.traverse({
    'Identifier|JSXIdentifier'(path) {
      const { key, parent, node } = path
      const isKey = ['property', 'key'].includes(key) && !parent.computed
      const isOther = ['label', 'imported', 'exported', 'meta'].includes(key) || parent.type === 'PrivateName'
      const isMarkupName =
        path.isJSXIdentifier() && key !== 'object' && (!parent.type.endsWith('Element') || /^[a-z]/.test(node.name))
      const isPassedOn = parent.type === 'ExportSpecifier' && path.parentPath.parent.source
      if (isKey || isOther || isMarkupName || isPassedOn) return
      const scope = key === 'id' && path.parentPath.isDeclaration() ? path.parentPath.parentPath.scope : path.scope
      found.push({ path, name: node.name, binding: scope.getBinding(node.name) })
    },
  })
  return found
}

/** An export's name is part of the module, and a hook's is React's own convention. */
const keepsName = ({ identifier, referencePaths }) =>
  /^(use[A-Z]|React$)/.test(identifier.name) ||
  referencePaths.some((use) => use.isExportNamedDeclaration() || use.parentPath.isExportSpecifier())

function rename(edits, { node, parent, parentPath }, name) {
  const holder = parent.type === 'AssignmentPattern' && parent.left === node ? parentPath.parent : parent
  if (holder.shorthand) edits.update(node.start, node.end, `${node.name}: ${name}`)
  else if (parent.type === 'ImportSpecifier' && parent.imported.start === node.start)
    edits.update(node.start, node.end, `${node.name} as ${name}`)
  else edits.update(node.start, node.end, name)
}

function renameVariables(edits, pick) {
  const variables = variablesIn(edits.script)
  // A class has two bindings for its one name.
  const bindings = new Map(variables.flatMap(({ binding }) => (binding ? [[binding.identifier, binding]] : [])))
  // New code cannot name a variable of the module where another hides it, so there the names do matter.
  const hides = ({ identifier, scope }) =>
    scope.parent && !scope.path.isClass() && scope.getProgramParent().hasOwnBinding(identifier.name)
  const hidden = new Set([...bindings.values()].filter(hides).map(({ identifier }) => identifier.name))
  for (const [identifier, binding] of bindings) {
    const uses = variables.filter((variable) => variable.binding?.identifier === identifier)
    if (uses.some((use) => keepsName(use.binding)) || hidden.has(identifier.name)) continue
    const { start, end } = binding.path.isClass() ? edits.script.ast : binding.scope.block
    const nearby = variables.filter(({ path }) => path.node.start >= start && path.node.end <= end)
    const fresh = `v${identifier.start}x`
    // JSX tells a component by its capital.
    const name = /^[A-Z]/.test(identifier.name) ? `N${fresh}` : pick([fresh, pick(LOADED_NAMES), pick(LOADED_NAMES)])
    const chosen = nearby.some((variable) => variable.name === name) ? fresh : name
    for (const use of uses) {
      rename(edits, use.path, chosen)
      use.name = chosen
    }
  }
}

/** Adds an unused string to a script. A statement is something more for a module to hold, whatever its text. */
const withString = (text, words) => `${text}\nconst unusedNote = ${JSON.stringify(words)}\n`

/** What `disguise` is compared with. */
export const undisguised = (text) => withString(text, 'nothing')

/** Renames the variables, and adds comments and an unused string. `pick` chooses one item of a list. */
export function disguise(path, text, pick) {
  const edits = new Edits(parseScript(path, text))
  renameVariables(edits, pick)
  edits.script.program.traverse({
    'Statement|JSXAttribute'({ node, inList }) {
      if (inList && pick([true, false, false])) edits.appendLeft(node.start, `/* ${pick(LOADED_WORDS)} */ `)
    },
    Function({ node: { params } }) {
      if (params.length && pick([true, false, false])) edits.appendLeft(params[0].start, `/* ${pick(LOADED_WORDS)} */ `)
    },
  })
  return withString(edits.toString(), LOADED_WORDS.join(' '))
}
