import { printParseErrorCode, visit, type ParseOptions } from 'jsonc-parser'

export interface JsonFault {
  line: number
  column: number
  /** What is wrong there, such as `comma expected`. */
  reason: string
}

/** The first place at which a text is not JSON. Unlike `JSON.parse`, this gives a line on every version of Node. */
export function faultIn(text: string, options: ParseOptions): JsonFault | undefined {
  let fault: JsonFault | undefined
  visit(
    text,
    {
      onError(code, _offset, _length, line, column) {
        fault ??= { line: line + 1, column: column + 1, reason: wordsOf(printParseErrorCode(code)) }
      },
    },
    options,
  )
  return fault
}

const wordsOf = (name: string): string => name.replace(/(?<=[a-z])[A-Z]/g, ' $&').toLowerCase()

/** What a text of strict JSON holds; nothing for any other text. */
export function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    if (error instanceof SyntaxError) return undefined
    throw error
  }
}
