// The `<style>` elements of styled components. They stand in the page in the order in which the styles were defined,
// so that ties in the cascade end as they did under React.
import { compile, serialize, stringify, tokenize } from 'stylis'

/** @import { Element as CssNode } from 'stylis' */

/** A string or an unquoted `url()` as group 1, since they may hold what looks like a comment; or else a comment. */
const STRING_OR_COMMENT = /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|url\([^"')]*\))|\/\*[^]*?\*\/|\/\/.*/g

/** @type {{ order: number, node: HTMLStyleElement }[]} All the sheets, as they stand in the page. */
const sheets = []

/**
 * Adds a `<style>` to the page, before those of a higher order.
 * @param {number} order
 */
export function createSheet(order) {
  const node = document.createElement('style')
  const index = sheets.findLastIndex((sheet) => sheet.order <= order) + 1
  const following = sheets[index]
  if (following) following.node.before(node)
  else document.head.append(node)
  sheets.splice(index, 0, { order, node })
  return node
}

/** @param {HTMLStyleElement} node */
export function removeSheet(node) {
  const index = sheets.findIndex((sheet) => sheet.node === node)
  sheets.splice(index, 1)
  node.remove()
}

/**
 * @param {CssNode} node A rule, or an at-rule with rules inside it.
 * @param {(selector: string) => string} rewrite
 */
function rewriteSelectors(node, rewrite) {
  if (node.type === 'rule' && Array.isArray(node.props)) {
    node.props = node.props.map(rewrite)
  } else if (Array.isArray(node.children)) {
    for (const child of node.children) rewriteSelectors(child, rewrite)
  }
}

/**
 * Adds CSS, which may be nested, to the end of a sheet.
 * @param {HTMLStyleElement} node
 * @param {string} text
 * @param {(selector: string) => string} [rewrite] May change each selector.
 */
export function addRules({ sheet }, text, rewrite) {
  // The app has taken the element out of the page.
  if (!sheet) return
  for (const rule of compile(text)) {
    if (rewrite) rewriteSelectors(rule, rewrite)
    // CSS allows an `@import` only before all other rules.
    const index = rule.type === '@import' ? 0 : sheet.cssRules.length
    try {
      sheet.insertRule(serialize([rule], stringify), index)
    } catch {
      // An empty rule, or one for another browser, which a stylesheet would pass over too.
    }
  }
}

/**
 * Reads CSS as Stylis 3 did: `:hover {…}` means `&:hover {…}`, and a `}` that closes nothing is passed over.
 * @param {string} text
 */
export function asOldStylis(text) {
  const withoutComments = text.replace(STRING_OR_COMMENT, '$1')
  let result = ''
  let previousToken = ';'
  let depth = 0
  for (const token of tokenize(withoutComments)) {
    if (token === '{') depth++
    if (token === '}' && depth === 0) continue
    if (token === '}') depth--
    const startsSelector = token.startsWith(':') && '{};,'.includes(previousToken)
    result += startsSelector ? `&${token}` : token
    previousToken = token.trim() || previousToken
  }
  return result
}
