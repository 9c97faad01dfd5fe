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

const MARKER = /(?<=<[\w-]+ )(expr\d+)="\1"/g

function dropDefaults(edits: Edits, tag: Node): void {
  walk(tag, (node, parent) => {
    // Riot finds a bound element by the name of its marker alone. The quotes stay, since it reads SVG as XML.
    if (node.type === 'StringLiteral')
      for (const { 0: whole, 1: name, index } of edits.original.slice(node.start!, node.end!).matchAll(MARKER))
        edits.remove(node.start! + index + `${name}="`.length, node.start! + index + whole.length - 1)
    if (node.type !== 'ObjectProperty' || parent?.type !== 'ObjectExpression') return true
    const [key = '', next] = [keyOf(node), parent.properties[parent.properties.indexOf(node) + 1]]
    const isDefault = node.value.type === 'NullLiteral' || isBooleanLiteral(node.value, { value: false })
    if (isDefault && OPTIONAL.includes(key)) edits.remove(node.start!, next?.start ?? node.end!)
    return !OWN_CODE.includes(key)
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
