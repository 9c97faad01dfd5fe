import { isValidIdentifier } from '@babel/types'
import { quoted } from '../../core/printing/quoted.js'
import type { Script } from '../../core/syntax/parse.js'
import type { Edits } from '../../core/syntax/edits.js'
import { isCommonJs } from '../../core/syntax/import-edits.js'
import { contains } from '../../core/syntax/walk.js'

export const keyText = (key: string): string =>
  key === '__proto__' ? `[${quoted(key)}]` : isValidIdentifier(key, false) ? key : quoted(key)

/** An object literal, from code for each key. */
export const objectText = (entries: Iterable<[string, string]>): string =>
  `{\n${[...entries].map(([key, code]) => `  ${keyText(key)}: ${code},\n`).join('')}}`

/** `TimesSolid` for `times-solid`. */
export const pascalCase = (text: string): string =>
  (text.match(/[\p{L}\d]+/gu) ?? []).map((word) => word[0]!.toUpperCase() + word.slice(1)).join('')

/** Adds imports to a script, under names that it does not use. */
export class NewImports {
  private readonly names = new Map<string, string>()
  private readonly lines: string[] = []

  constructor(private readonly script: Script) {}

  /** The local name of an export; `*` is the whole module. */
  name(wanted: string, specifier: string, exported = 'default'): string {
    const key = `${specifier}#${exported}`
    if (!this.names.has(key)) {
      let name = wanted
      for (let count = 2; this.isTaken(name); count++) name = `${wanted}${count}`
      this.names.set(key, name)
      this.declare(name, specifier, exported)
    }
    return this.names.get(key)!
  }

  declare(name: string, specifier: string, exported: string): void {
    const source = quoted(specifier)
    if (isCommonJs(this.script)) {
      const member =
        exported === '*' ? '' : isValidIdentifier(exported, false) ? `.${exported}` : `[${quoted(exported)}]`
      this.lines.push(`const ${name} = require(${source})${member}`)
    } else if (exported === 'default') this.lines.push(`import ${name} from ${source}`)
    else if (exported === '*') this.lines.push(`import * as ${name} from ${source}`)
    else this.lines.push(`import { ${exported === name ? name : `${keyText(exported)} as ${name}`} } from ${source}`)
  }

  /** Writes them before the script's own imports, since those may be part of a cycle that reads them. */
  addTo(edits: Edits): void {
    const [first] = this.script.ast.program.body
    if (!this.lines.length || !first) return
    const comment = first.leadingComments?.at(-1)
    // A comment right above a declaration belongs to it; any other is the file's header.
    const isAttached =
      first.type !== 'ImportDeclaration' && comment?.loc!.end.line === first.loc!.start.line - 1 && comment.start! > 0
    edits.appendLeft(
      isAttached ? comment.start! : first.start!,
      this.lines.map((line) => `${line};\n`).join('') + (first.type === 'ImportDeclaration' ? '' : '\n'),
    )
  }

  private isTaken(name: string): boolean {
    return (
      [...this.names.values()].includes(name) ||
      contains(
        this.script.ast.program,
        (node) => node.type === 'Identifier' && node.name === name && !isMemberName(this.script, node.start!),
      )
    )
  }
}

const isMemberName = ({ text }: Script, start: number): boolean => text[start - 1] === '.' && text[start - 2] !== '.'
