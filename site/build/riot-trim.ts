// The runtime mounts tags, and draws lists, slots and attributes, by itself. In an app that reaches Riot through the
// runtime alone, Riot's own code for those never runs; but tables refer to it, so tree shaking cannot tell.

import type { Node } from '@babel/types'
import fs from 'node:fs'
import path from 'node:path'
import { keyOf } from '../../project/origins.js'
import { Edits } from '../../syntax/edits.js'
import { parseScript } from '../../syntax/parse.js'
import { contains, walk } from '../../syntax/walk.js'
import { withMap } from './bundle.js'
import { RIOT_MODULES } from './riot.js'
import { isHelper, mapOf, type Unit } from './unit.js'

/** By module and top-level declaration: the properties to drop, the variables to empty or reset, and the calls whose statements go. */
type Cuts = Record<string, Record<string, string[]>>

const REPLACED_BY_RUNTIME: Cuts = {
  'dependencies/@riotjs/dom-bindings/dist/dom-bindings.js': {
    bindings: ['EACH', 'SLOT'],
    expressions: ['ATTRIBUTE', 'EVENT', 'TEXT', 'VALUE', 'REF'],
    Expression: ['mount', 'update', 'unmount'],
    TemplateChunk: ['createDOM', 'panic()', 'templateTagOffset', 'isTemplateTag', 'clearChildren()', 'cleanNode()'],
    injectDOM: ['replaceChild()'],
    create$1: ['expressions'],
    ElementProto: ['ElementProto'],
    isNativeHtmlProperty: ['isNativeHtmlProperty'],
    getTag: ['slotsToMarkup()'],
  },
  'dependencies/@riotjs/util/dom.js': { moveBefore: ['moveBefore'] },
  'api/__.js': {
    __: [
      'createBinding',
      'createExpression',
      'PROPS_KEY',
      'STATE_KEY',
      'IS_COMPONENT_UPDATING',
      'PLUGINS_SET',
      'PARENT_KEY_SYMBOL',
    ],
  },
  'core/mocked-template-interface.js': {
    MOCKED_TEMPLATE_INTERFACE: ['MOUNT_METHOD_KEY', 'UNMOUNT_METHOD_KEY', 'clone'],
  },
  'api/register.js': { register: ['panic()'] },
  'api/install.js': { install: ['panic()'] },
  'core/manage-component-lifecycle.js': { manageComponentLifecycle: ['mount', 'update', 'unmount'] },
  'core/create-component-from-wrapper.js': {
    createComponentFromWrapper: ['createPureComponent()', 'mount', 'update', 'unmount'],
  },
}

const FOR_STYLES: Cuts = {
  'core/instantiate-component.js': { instantiateComponent: ['add()'] },
  'api/__.js': { __: [...REPLACED_BY_RUNTIME['api/__.js']!.__!, 'cssManager'] },
}

const FROM_WRAPPER = 'core/create-component-from-wrapper.js'
const FOR_LOCAL_TAGS: Cuts = {
  [FROM_WRAPPER]: {
    ...REPLACED_BY_RUNTIME[FROM_WRAPPER],
    createChildComponentGetter: ['childrenComponents = {}'],
  },
}

const FOR_SELECTORS: Cuts = { 'core/component-dom-selectors.js': { COMPONENT_DOM_SELECTORS: ['$', '$$'] } }

const nameOf = (node: Node): string | undefined => (node.type === 'Identifier' ? node.name : keyOf(node))

function declaredName(statement: Node): string | undefined {
  const declaration = statement.type === 'VariableDeclaration' ? statement.declarations[0] : statement
  return declaration && 'id' in declaration && declaration.id ? nameOf(declaration.id) : undefined
}

function isCut(node: Node, cut: string): boolean {
  if (node.type === 'VariableDeclaration') return declaredName(node) === cut.split(' ')[0]
  if (node.type === 'ObjectProperty' || node.type === 'ObjectMethod') return nameOf(node.key) === cut
  const isSimple = node.type === 'ExpressionStatement' || node.type === 'ReturnStatement'
  return isSimple && contains(node, (inner) => inner.type === 'CallExpression' && `${nameOf(inner.callee)}()` === cut)
}

function trimmed(file: string, cuts: Cuts[string]): Edits {
  const edits = new Edits(parseScript(file, fs.readFileSync(path.join(RIOT_MODULES, file), 'utf8')))
  for (const [name, list] of Object.entries(cuts))
    for (const cut of list) {
      const declaration = edits.script.ast.program.body.find((statement) => declaredName(statement) === name)
      // The last that is found is the innermost.
      let found: Node | undefined
      if (declaration) walk(declaration, (node) => void (isCut(node, cut) && (found = node)))
      if (!found) throw new Error(`Riot's ${file} has no ${cut} in ${name}`)
      if (found.type === 'VariableDeclaration') edits.replaceNode(found, `let ${cut};`)
      else if (found.type.endsWith('Statement')) edits.replaceNode(found, ';')
      else edits.remove(found.start!, edits.original.indexOf(',', found.end!) + 1)
    }
  return edits
}

/** The code of those of Riot's modules that lose something, by their paths. */
export function trimRiot(units: Unit[]): Map<string, string> {
  const hasStyles = units.some(({ hasStyles, source }) => hasStyles || source.includes('cssManager'))
  const mentions = (pattern: RegExp): boolean => units.some((unit) => !isHelper(unit) && pattern.test(unit.source))
  const hasSelectors = mentions(/\$(?![\w{])/)
  const hasLocalTags = mentions(/\bcomponents\b(?!\/)/)
  return new Map(
    Object.entries({
      ...REPLACED_BY_RUNTIME,
      ...(!hasStyles && FOR_STYLES),
      ...(!hasSelectors && FOR_SELECTORS),
      ...(!hasLocalTags && FOR_LOCAL_TAGS),
    }).map(([file, cuts]) => {
      const edits = trimmed(file, cuts)
      const code = withMap(edits.toString(), [mapOf(edits, false)], path.basename(file), edits.original)
      return [path.join(RIOT_MODULES, file), code]
    }),
  )
}
