import { isBooleanLiteral, type Node } from '@babel/types'
import {
  decodedMappings,
  encodedMap,
  TraceMap,
  type EncodedSourceMap,
  type SourceMapSegment,
} from '@jridgewell/trace-mapping'
import { compile } from '@riotjs/compiler'
import { keyOf } from '../../core/project/origins.js'
import { parseTag } from '../../core/project/tags.js'
import { Edits } from '../../core/syntax/edits.js'
import { parseScript } from '../../core/syntax/parse.js'
import { walk } from '../../core/syntax/walk.js'
import { ADD_TAG, mapOf, SourceError, unitOf, type Unit } from './unit.js'

/** The keys of a compiled tag that mean the same when they are left out as when they are null or false. */
const OPTIONAL = ['css', 'isBoolean', 'getKey', 'condition', 'indexName']
/** The keys under which the compiler keeps the user's own code. */
const OWN_CODE = ['exports', 'evaluate', 'getKey', 'condition']

/** How the compiler marks a bound element in the HTML, and the keys under which a binding names that mark. */
const MARKER = /(?<=<[\w-]+ )(expr\d+)="\1"/g
const NAMES_MARKER = ['redundantAttribute', 'selector']

function dropDefaults(edits: Edits, tag: Node): void {
  walk(tag, (node, parent) => {
    if (node.type !== 'ObjectProperty' || parent?.type !== 'ObjectExpression') return true
    const [key = '', next] = [keyOf(node), parent.properties[parent.properties.indexOf(node) + 1]]
    const isDefault = node.value.type === 'NullLiteral' || isBooleanLiteral(node.value, { value: false })
    if (isDefault && OPTIONAL.includes(key)) edits.remove(node.start!, next?.start ?? node.end!)
    return !OWN_CODE.includes(key)
  })
}

/**
 * The compiler counts markers on from one tag to the next. Counted afresh in each, they repeat, which compresses well.
 * Riot goes by a marker's name alone. Its quotes stay, since Riot reads SVG as XML.
 */
function shortenMarkers(edits: Edits, tag: Node): void {
  const names = new Map<string, string>()
  function renamed(marker: string): string {
    if (!names.has(marker)) names.set(marker, `expr${names.size}`)
    return names.get(marker)!
  }
  walk(tag, (node, parent) => {
    if (node.type !== 'StringLiteral') return node.type !== 'ObjectProperty' || !OWN_CODE.includes(keyOf(node) ?? '')
    const text = edits.textOf(node)
    const isName = NAMES_MARKER.includes(keyOf(parent!) ?? '')
    const shorter = isName ? text.replace(/expr\d+/, renamed) : text.replace(MARKER, (_, name) => `${renamed(name)}=""`)
    if (shorter !== text) edits.replaceNode(node, shorter)
    return false
  })
}

/** Riot maps only scripts and some expressions. The rest of the compiled tag is given the tag's first line. */
function mapOfTag(file: string, code: string, map: EncodedSourceMap): EncodedSourceMap {
  const known = decodedMappings(new TraceMap(map))
  const mappings = code
    .split('\n')
    .map((_, line): SourceMapSegment[] => (known[line]?.length ? known[line] : [[0, 0, 0, 0]]))
  return encodedMap(new TraceMap({ version: 3, names: map.names, sources: [file], mappings }))
}

/** As in the browser's compiler, the tag's script becomes a function, which runs once the modules have. */
export function tagUnit(file: string, source: string): Unit {
  try {
    const { code, map } = compile(source, { file })
    const edits = new Edits(parseScript(`${file}.js`, code))
    for (const node of edits.script.ast.program.body) {
      if (node.type === 'ExportDefaultDeclaration') {
        edits.overwrite(node.start!, node.declaration.start!, 'return ')
        shortenMarkers(edits, node.declaration)
        dropDefaults(edits, node.declaration)
      } else if (node.type === 'ImportDeclaration' || node.type.startsWith('Export'))
        throw new Error('a tag that is loaded by a script tag can neither import nor have named exports.')
    }
    edits.prepend(`(function () { 'use strict'; riot.${ADD_TAG}((global) => {\n`).append('\n}) })()')
    const maps = [mapOf(edits), mapOfTag(file, code, map as unknown as EncodedSourceMap)]
    const tag = { name: parseTag(source).template!.name, script: edits.script }
    return { ...unitOf(file, source, edits.toString(), maps), tag }
  } catch (error) {
    throw new SourceError(file, error)
  }
}
