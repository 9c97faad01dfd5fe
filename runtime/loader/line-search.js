// Finds the line of a .riot file from which a line of its compiled code comes. Lines count from 0.

/**
 * @typedef {object} Part One line of the compiled code, and where it should go.
 * @property {string} code
 * @property {number} [line] Its line in the .riot file, if that was found.
 * @property {number} [breaks] The least number of line breaks before it; by default, as many as the compiler made.
 */

/**
 * @typedef {object} SourceIndex Some lines of the .riot file, made ready for searching.
 * @property {string} text Their gists, joined.
 * @property {number[]} lineAt The line of each character of `text`.
 * @property {Map<string, number>} resumeAt For each text that has been found, where to look for the next like it.
 */

/** The start of a property into which the compiler wraps the tag's style or its script. */
const WRAPPING = /^ {2}(css|exports): /

/** The compiler turns `Hi { name }` into a list that it joins. These are the lines of its strings and of its end. */
const JOINED_TEXT = /^ *('.*'|\]\.join\(),?$/

/** The end of a line means something only after a comment, in a template literal, or between statements. */
const NEEDS_ITS_LINE_ENDS = /\/\/|`|(=>|\)) *\{/

/** What comes before an expression in markup, the likeliest first: `{ items }`, `{ item in items }`, or anything. */
const OPENINGS = ['{', 'in', '']

/**
 * Code without what the compiler changes: white space, commas, semicolons, and the scope of names.
 * @param {string} code
 */
const gistOf = (code) => code.replace(/\b(_scope|this)\.|[\s,;]/g, '')

/**
 * @param {string[]} lines The whole .riot file.
 * @param {(line: number) => boolean} isWanted
 * @returns {SourceIndex}
 */
export function indexSource(lines, isWanted) {
  const gists = lines.map((code, line) => (isWanted(line) ? gistOf(code) : ''))
  const lineAt = gists.flatMap((gist, line) => Array(gist.length).fill(line))
  return { text: gists.join(''), lineAt, resumeAt: new Map() }
}

/**
 * Places the lines of the tag's script. The compiler keeps their order, so each is looked for after the one before.
 * @param {string[]} lines The compiled script.
 * @param {SourceIndex} index
 * @returns {Part[]}
 */
export function placeScript(lines, { text, lineAt }) {
  let position = 0
  return lines.map((code) => {
    if (WRAPPING.test(code)) return { code, breaks: 0 }
    const gist = gistOf(code)
    const found = text.indexOf(gist, position)
    const line = lineAt[found]
    if (!gist || line === undefined) return { code }

    // Two pieces that follow each other in the file keep their distance, even if other code pushes them down.
    const lineBefore = found === position ? lineAt[position - 1] : undefined
    position = found + gist.length
    return { code, line, breaks: lineBefore === undefined ? undefined : line - lineBefore }
  })
}

/**
 * Where a piece of an expression stands in the markup. Of equal expressions, the first in the compiled code is taken
 * for the first in the file, and so on.
 * @param {string} gist
 * @param {boolean} isWholeExpression
 * @param {SourceIndex} index
 * @returns {number | undefined} A position in the text of the index.
 */
function findInMarkup(gist, isWholeExpression, { text, resumeAt }) {
  // Brackets alone would be found anywhere.
  if (!/\w/.test(gist)) return undefined
  for (const opening of OPENINGS) {
    const closing = opening && isWholeExpression ? '}' : ''
    const wanted = opening + gist + closing
    const next = text.indexOf(wanted, resumeAt.get(wanted))
    const found = next >= 0 ? next : text.indexOf(wanted)
    if (found < 0) continue
    resumeAt.set(wanted, found + 1)
    return found + opening.length
  }
  return undefined
}

/**
 * Places the lines of one expression of the template.
 * @param {string[]} lines The compiled expression.
 * @param {SourceIndex} index
 * @returns {Part[]}
 */
export function placeExpression(lines, index) {
  const breaks = NEEDS_ITS_LINE_ENDS.test(lines.join('\n')) ? undefined : 0
  /** @type {number | undefined} */
  let position
  return lines.map((code) => {
    if (JOINED_TEXT.test(code)) return { code, breaks }
    const gist = gistOf(code)
    const followsLast = gist !== '' && position !== undefined && index.text.startsWith(gist, position)
    const found = followsLast ? position : findInMarkup(gist, lines.length === 1, index)
    if (found === undefined) return { code, breaks }
    position = found + gist.length
    return { code, line: index.lineAt[found], breaks }
  })
}
