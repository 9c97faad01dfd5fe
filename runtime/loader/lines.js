// Lays a compiled tag out so that the user's code stands on the lines that it has in the .riot file. A stack trace
// then needs no source map, and Riot's compiler for browsers makes none.
import { hoistExpressions, parses } from './hoist.js'
import { indexSource, placeScript } from './line-search.js'

/** @import { Block } from './hoist.js' */
/** @import { Part } from './line-search.js' */

/** In the compiled code the script comes first, and this line starts the template. */
const TEMPLATE_START = /^ {2}template: /

/**
 * The line on which a block would end. One that has to keep its line breaks may need one more.
 * @param {Block} block
 */
function lastLineOf({ line, parts }) {
  const lastFound = parts.findLast((part) => part.line !== undefined)?.line ?? line
  const beforeClosing = parts.at(-2)
  return lastFound + (beforeClosing?.breaks ?? 1)
}

/**
 * Of the blocks that start on one line, one that goes on below comes last.
 * @param {Block} first
 * @param {Block} second
 */
const inFileOrder = (first, second) => first.line - second.line || lastLineOf(first) - lastLineOf(second)

/**
 * Joins the parts. Each goes on its own line of the file, or as near below it as the parts before it allow.
 * @param {Part[]} parts
 */
function joinParts(parts) {
  const finishedLines = []
  let openLine = ''
  /** @type {string[]} Blank lines are put back as they were, since they may be inside a template literal. */
  let blankLines = []
  for (const part of parts) {
    const { code, line = 0 } = part
    if (!code.trim()) {
      blankLines.push(code)
      continue
    }
    const leastBreaks = part.breaks ?? blankLines.length + 1
    const breaksToItsLine = line - finishedLines.length
    const breaksToEndComment = openLine.includes('//') ? 1 : 0
    const breaks = Math.max(breaksToItsLine, leastBreaks, breaksToEndComment)
    if (breaks === 0) {
      openLine += ` ${code.trimStart()}`
    } else {
      const gap = Array.from({ length: breaks - 1 }, (_, at) => blankLines[at] ?? '')
      finishedLines.push(openLine, ...gap)
      openLine = code
    }
    blankLines = []
  }
  return [...finishedLines, openLine].join('\n')
}

/**
 * @param {string[]} compiledLines
 * @param {string[]} sourceLines
 * @returns {string | undefined} Nothing, if the compiled code cannot be read.
 */
function layOut(compiledLines, sourceLines) {
  const scriptStart = sourceLines.findLastIndex((line) => /<script\b/.test(line))
  const scriptEnd = sourceLines.findLastIndex((line) => line.includes('</script>'))
  const scriptIndex = indexSource(sourceLines, (line) => line >= scriptStart && line <= scriptEnd)
  const markupIndex = indexSource(sourceLines, (line) => line <= scriptStart || line >= scriptEnd)

  const templateStart = compiledLines.findLastIndex((line) => TEMPLATE_START.test(line))
  const [first, ...others] = placeScript(compiledLines.slice(0, templateStart), scriptIndex)
  const hoisted = hoistExpressions(compiledLines.slice(templateStart), markupIndex)
  if (!first || !hoisted) return undefined

  const line = first.line ?? scriptStart
  const script = {
    line,
    parts: [{ code: first.code, line, breaks: 0 }, ...others, { code: hoisted.template, breaks: 0 }],
  }
  const blocks = [...hoisted.functions, script].sort(inFileOrder)
  return joinParts(blocks.flatMap((block) => block.parts))
}

/**
 * @param {string} code What Riot's compiler made.
 * @param {string} source The text of the .riot file.
 * @returns {string} Code that does the same.
 */
export function onSourceLines(code, source) {
  const laidOut = layOut(code.split(/\r?\n/), source.split(/\r?\n/))
  // Wrong line numbers are better than no tag.
  if (!laidOut || !parses(laidOut.replace('export default', 'return'))) return code
  return laidOut
}
