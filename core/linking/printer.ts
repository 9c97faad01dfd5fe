import { isValidIdentifier } from '@babel/types'
import type { Style } from '../syntax/habits.js'

/** Prints small pieces of code as prettier would, which is far quicker than asking it. */
export class Printer {
  readonly indent: string

  /** `depth` is the number of columns that will stand before each line. */
  constructor(
    readonly style: Style,
    private readonly depth = 0,
  ) {
    this.indent = style.useTabs ? '\t' : ' '.repeat(style.tabWidth)
  }

  string(text: string): string {
    const double = JSON.stringify(text)
    return this.style.singleQuote && !text.includes("'") ? `'${double.slice(1, -1).replaceAll('\\"', '"')}'` : double
  }

  key(name: string): string {
    return isValidIdentifier(name, false) ? name : this.string(name)
  }

  member(object: string, name: string): string {
    return isValidIdentifier(name, false) ? `${object}.${name}` : `${object}[${this.string(name)}]`
  }

  property(name: string, value: string): string {
    if (name === value) return name
    return name === '__proto__' ? `[${this.string(name)}]: ${value}` : `${this.key(name)}: ${value}`
  }

  getter(name: string, value: string): string {
    return `get ${this.key(name)}() {\n${this.indent}${this.statement(`return ${value}`)}\n}`
  }

  statement(text: string): string {
    return this.style.semi ? `${text};` : text
  }

  /** An object or pattern, on one line if it fits there beside `room` other characters. */
  braces(items: string[], room: number): string {
    if (!items.length) return '{}'
    const line = this.style.bracketSpacing === false ? `{${items.join(', ')}}` : `{ ${items.join(', ')} }`
    return this.fits(line, room) ? line : `{${this.lines(items)}}`
  }

  brackets(items: string[], room: number): string {
    const line = `[${items.join(', ')}]`
    return this.fits(line, room) ? line : `[${this.lines(items)}]`
  }

  /** The statement `const { a, b: c } = value`. */
  destructure(bindings: { imported: string; local: string }[], value: string): string {
    const items = bindings.map(({ imported, local }) =>
      imported === local ? local : `${this.key(imported)}: ${local}`,
    )
    return this.statement(`const ${this.braces(items, `const  = ${value}`.length)} = ${value}`)
  }

  indented(text: string, margin = this.indent): string {
    return text
      .split('\n')
      .map((line) => line && margin + line)
      .join('\n')
  }

  private fits(line: string, room: number): boolean {
    return !line.includes('\n') && this.depth + room + line.length + Number(this.style.semi) <= this.style.printWidth
  }

  private lines(items: string[]): string {
    return `\n${this.indented(items.join(',\n'))}${this.style.trailingComma === 'none' ? '' : ','}\n`
  }
}
