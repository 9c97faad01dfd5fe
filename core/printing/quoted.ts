const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\u2028': '\\u2028', '\u2029': '\\u2029' }

/** A string literal. `</` is escaped, since the code may end up in a tag's script. */
export const quoted = (text: string): string =>
  `'${text.replace(/[\\'\n\r\u2028\u2029]|(?<=<)\//g, (mark) => ESCAPES[mark] ?? `\\${mark}`)}'`
