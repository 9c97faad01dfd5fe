// Lays a compiled tag out so that the user's code stands on the lines that it has in the .riot file. A stack trace
// then needs no source map, and Riot's compiler for browsers makes none.

const TEMPLATE = /^ {2}template: /
const EXPRESSION = /^ *(evaluate|getKey|condition): _scope => /
const WRAPPING = /^ {2}(css|exports): /

/** The compiler changes white space, commas and the scope of names, so text is compared without them. */
const gist = (text) => text.replace(/\b(_scope|this)\.|[\s,;]/g, '')

/** The gist of some lines of the file, with the line of each of its characters. */
function indexOf(lines, isWanted) {
  const gists = lines.map((line, at) => (isWanted(at) ? gist(line) : ''))
  return { text: gists.join(''), lineAt: gists.flatMap((text, at) => Array(text.length).fill(at)) }
}

function isWhole(expression) {
  try {
    return Boolean(Function(`return [${expression}\n]`))
  } catch {
    return false
  }
}

/**
 * Gives each line of the script its `line` in the file, and the least number of `breaks` that must come before it.
 * Without `breaks`, it keeps those that the compiler made.
 */
function placeScript(lines, { text, lineAt }) {
  let [position, previous] = [0, undefined]
  return lines.map((code) => {
    if (WRAPPING.test(code)) return { code, breaks: 0 }
    if (!gist(code)) return { code }
    const found = text.indexOf(gist(code), position)
    if (found < 0) return { code }
    const breaks = found === position && previous !== undefined ? lineAt[found] - previous : undefined
    position = found + gist(code).length
    previous = lineAt[position - 1]
    return { code, line: lineAt[found], breaks }
  })
}

/** Of equal expressions, the first in the code is taken for the first in the file, and so on. */
function placeExpression(lines, { text, lineAt }, searched) {
  // Only in statements, comments and template literals does the end of a line mean something.
  const breaks = /\/\/|`|(=>|\)) *\{/.test(lines.join('\n')) ? undefined : 0
  let position
  return lines.map((code) => {
    const piece = /^ *('.*'|\]\.join\(),?$/.test(code) ? '' : gist(code)
    let found = position !== undefined && piece && text.startsWith(piece, position) ? position : -1
    for (const before of found < 0 && /\w/.test(piece) ? ['{', 'in', ''] : []) {
      const needle = before + piece + (before && lines.length === 1 ? '}' : '')
      const at = [searched.get(needle) ?? 0, 0].map((from) => text.indexOf(needle, from)).find((index) => index >= 0)
      if (at === undefined) continue
      searched.set(needle, at + 1)
      found = at + before.length
      break
    }
    if (found >= 0) position = found + piece.length
    return { code, line: lineAt[found], breaks }
  })
}

/** Takes the expressions out of the template as functions of their own, since it has them in another order. */
function hoist(lines, index) {
  const [rest, functions, searched] = [[], [], new Map()]
  for (let at = 0; at < lines.length; at++) {
    const [start, key] = EXPRESSION.exec(lines[at]) ?? []
    if (!start) rest.push(lines[at].trim())
    if (!start) continue
    const body = [lines[at].slice(start.length)]
    const mayEnd = () => lines[at].endsWith(',') || /^ *\}/.test(lines[at + 1])
    while (!(mayEnd() && isWhole(body.join('\n')))) body.push(lines[++at].toString())
    body.push(body.pop().replace(/,$/, ''))
    const name = `${key}$${functions.length}`
    const placed = placeExpression(body, index, searched)
    const line = placed.find((part) => part.line !== undefined)?.line ?? functions.at(-1)?.[0].line ?? 0
    placed[0] = { code: `function ${name}(_scope) { return (${body[0]}`, line, breaks: 0 }
    functions.push([...placed, { code: ') }', breaks: 0 }])
    rest.push(`${key}: ${name},`)
  }
  return { rest: { code: rest.join(' '), breaks: 0 }, functions }
}

function flow(parts) {
  const lines = ['']
  let blanks = []
  for (const { code, line = 0, breaks: least } of parts) {
    if (!code.trim()) {
      blanks.push(code)
      continue
    }
    const afterComment = Number(lines.at(-1).includes('//'))
    const breaks = Math.max(line + 1 - lines.length, least ?? blanks.length + 1, afterComment)
    if (breaks) lines.push(...Array.from({ length: breaks - 1 }, (_, at) => blanks[at] ?? ''), code)
    else lines.push(`${lines.pop()} ${code.trimStart()}`)
    blanks = []
  }
  return lines.join('\n')
}

export function onSourceLines(code, source) {
  const [compiled, lines] = [code.split(/\r?\n/), source.split(/\r?\n/)]
  const [start, end] = [/<script\b/, /<\/script>/].map((mark) => lines.findLastIndex((line) => mark.test(line)))
  const split = compiled.findLastIndex((line) => TEMPLATE.test(line))
  try {
    const script = placeScript(
      compiled.slice(0, split),
      indexOf(lines, (at) => at >= start && at <= end),
    )
    const { rest, functions } = hoist(
      compiled.slice(split),
      indexOf(lines, (at) => at <= start || at >= end),
    )
    script[0] = { line: start, ...script[0], breaks: 0 }
    // Of those that start on one line, one that goes on below comes last.
    const endOf = (block) => block.findLast(({ line }) => line !== undefined).line + (block.at(-2).breaks ?? 1)
    const blocks = [...functions, [...script, rest]].sort((a, b) => a[0].line - b[0].line || endOf(a) - endOf(b))
    const result = flow(blocks.flat())
    Function(result.replace('export default', 'return'))
    return result
  } catch {
    // Other lines are better than no tag.
    return code
  }
}
