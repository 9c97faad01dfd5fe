// Bundles packages against the runtime's engine, in place of React.
import type { Node } from '@babel/types'
import type { Plugin, PluginBuild } from 'esbuild'
import fs from 'node:fs'
import { partsOf } from '../linking/keys.js'
import { ENGINE_MODULES } from '../packages/engine.js'
import { packageOf, type Installed } from '../packages/installed.js'
import { keyOf } from '../project/origins.js'
import { Edits } from '../syntax/edits.js'
import { parseIfValid } from '../syntax/parse.js'
import { walk } from '../syntax/walk.js'

const ENGINE = 'engine'
/** What a package's code calls `neighboursOf`. esbuild imports it into the files that have this name. */
const HELPER = 'riotMigrateNeighboursOf'
export const REACT_SPECIFIER = /^react(-dom)?(\/|$)/

/** The members of a node that would show the runtime's markers. */
const NEIGHBOUR = /^(childNodes|firstChild|lastChild|nextSibling|previousSibling)$/
/** Spares most files the parser. */
const MAY_READ_NEIGHBOUR = /\.(childNodes|firstChild|lastChild|nextSibling|previousSibling)\b/

/** `react/jsx-runtime` for `react/jsx-runtime.js`, which some packages write. */
export const moduleNamedBy = (specifier: string): string => specifier.replace(/(\/index)?\.js$/, '')

/** The code by which a script reads the engine. Without a namespace, modules are those of Pods. */
export const codeForKey = (key: string, namespace: string | undefined): string =>
  namespace ? [namespace, ...partsOf(key)].join('.') : `Pod.require(${JSON.stringify(key)})`

function isWritten(node: Node, parent: Node | undefined): boolean {
  if (parent?.type === 'AssignmentExpression') return parent.left === node
  return parent?.type === 'UpdateExpression' || (parent?.type === 'UnaryExpression' && parent.operator === 'delete')
}

/** `list.firstChild` becomes `neighboursOf(list).firstChild`, as it does in the app's own code. */
function withoutMarkers(file: string, text: string): string | undefined {
  const script = MAY_READ_NEIGHBOUR.test(text) ? parseIfValid(file, text) : undefined
  if (!script) return undefined
  const edits = new Edits(script)
  walk(script.ast.program, (node, parent) => {
    if (node.type !== 'MemberExpression' && node.type !== 'OptionalMemberExpression') return
    const { object, computed } = node
    if (computed || object.type === 'Super' || !NEIGHBOUR.test(keyOf(node) ?? '') || isWritten(node, parent)) return
    // The call ends an optional chain, which has to go on after it.
    const goesOn = node.type === 'OptionalMemberExpression' && !node.optional
    edits.prependRight(object.start!, ` ${HELPER}((`)
    edits.appendLeft(object.end!, goesOn ? '))?' : '))')
  })
  return edits.toString()
}

const isForReact = ({ dependencies, peerDependencies }: Installed): boolean =>
  'react' in { ...dependencies, ...peerDependencies }

/** `engine` is the code that reads the engine's exports. */
export function withEngine(engine: string): Plugin {
  const known = new Map<string, Installed | undefined>()
  const codeOf = (path: string): string =>
    path === HELPER
      ? `export const ${HELPER} = (node) => ${engine}.neighboursOf(node)`
      : `module.exports = ${engine}.modules[${JSON.stringify(path)}]`

  function setup({ onResolve, onLoad, initialOptions }: PluginBuild): void {
    initialOptions.inject = [...(initialOptions.inject ?? []), HELPER]
    onResolve({ filter: new RegExp(`^${HELPER}$`) }, ({ path }) => ({ path, namespace: ENGINE, sideEffects: false }))
    onResolve({ filter: REACT_SPECIFIER }, ({ path }) =>
      ENGINE_MODULES.includes(moduleNamedBy(path))
        ? { path: moduleNamedBy(path), namespace: ENGINE, sideEffects: false }
        : { errors: [{ text: `${path} needs React itself, which only a migration with --keep-react gives the page` }] },
    )
    onLoad({ filter: /^/, namespace: ENGINE }, ({ path }) => ({ contents: codeOf(path) }))
    onLoad({ filter: /\.[cm]?js$/, namespace: 'file' }, ({ path }) => {
      const owner = packageOf(path, known)
      const contents = owner && isForReact(owner) ? withoutMarkers(path, fs.readFileSync(path, 'utf8')) : undefined
      return contents === undefined ? undefined : { contents, loader: 'js' }
    })
  }
  return { name: ENGINE, setup }
}
