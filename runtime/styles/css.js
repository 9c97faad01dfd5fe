// Turns style templates and objects into CSS, and keeps that in the page in the order in which it was defined.
import { compile, serialize, stringify, tokenize } from 'stylis'

const STRING_OR_COMMENT = /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|url\([^"')]*\))|\/\*[^]*?\*\/|\/\/.*/g
const sheets = []
const animations = new Map()

/** A `<style>` that comes after those of a lower order. */
export function createSheet(order) {
  const node = document.createElement('style')
  const index = sheets.findLastIndex((sheet) => sheet.order <= order) + 1
  if (sheets[index]) sheets[index].node.before(node)
  else document.head.append(node)
  sheets.splice(index, 0, { order, node })
  return node
}

export function removeSheet(node) {
  const index = sheets.findIndex((sheet) => sheet.node === node)
  sheets.splice(index, 1)
  node.remove()
}

/** Adds nested CSS to a sheet. `rewrite` may change each selector. */
export function addRules({ sheet }, text, rewrite = (selector) => selector) {
  function visit(item) {
    if (item.type === 'rule') item.props = item.props.map(rewrite)
    else if (Array.isArray(item.children)) item.children.forEach(visit)
  }
  for (const item of compile(text)) {
    visit(item)
    try {
      sheet.insertRule(serialize([item], stringify), item.type === '@import' ? 0 : sheet.cssRules.length)
    } catch {
      // An empty rule, or one for another browser, which a stylesheet would pass over too.
    }
  }
}

/** Reads a selector that starts with a colon as `&:…`. */
export function attachPseudos(text) {
  let last = ';'
  const attached = (token) => {
    const startsSelector = token[0] === ':' && '{};,'.includes(last)
    last = token.trim() || last
    return startsSelector ? `&${token}` : token
  }
  return tokenize(text.replace(STRING_OR_COMMENT, '$1')).map(attached).join('')
}

function declaration(key, value, props) {
  if (value?.constructor === Object) return `${key}{${cssText(value, props)}}`
  if (value == null || value === '' || typeof value === 'boolean') return ''
  // A list gives fallbacks.
  if (Array.isArray(value) && !(value instanceof Rules))
    return value.map((one) => declaration(key, one, props)).join('')
  const name = key.startsWith('--') ? key : key.replace(/[A-Z]|^ms(?=[A-Z])/g, '-$&').toLowerCase()
  const text = cssText(value, props)
  if (value instanceof Rules && /[:{]/.test(text) && !CSS.supports(name, 'inherit')) return `${key}{${text}}`
  return `${name}:${text}${typeof value === 'number' && value && !CSS.supports(name, '1') ? 'px' : ''};`
}

/** The CSS that an interpolation stands for. Functions get `props`. */
export function cssText(part, props) {
  if (part == null || typeof part === 'boolean') return ''
  if (part.styledComponentId) return `${part}`
  if (typeof part === 'function') return cssText(part(props), props)
  if (Array.isArray(part)) {
    const texts = Array.from(part, (one) => cssText(one, props))
    // The styles in a list need not end in a semicolon.
    return texts.join(part instanceof Rules || !texts.some((text) => text.includes(':')) ? '' : ';')
  }
  if (part.constructor !== Object) return `${part}`
  return Object.entries(part)
    .map(([key, value]) => declaration(key, value, props))
    .join('')
}

class Rules extends Array {
  toString() {
    return cssText(this, {})
  }
}

/** Takes a template, or objects and functions. They are read later, once there are props. */
export const css = (first, ...rest) =>
  Rules.from(first?.raw ? first.flatMap((text, index) => [text, rest[index]]) : [first, ...rest])

/** Defines an animation, and returns its name. */
export function keyframes(...parts) {
  const text = `${css(...parts)}`
  if (!animations.has(text)) {
    animations.set(text, `styled-keyframes-${animations.size}`)
    addRules(createSheet(0), `@keyframes ${animations.get(text)}{${text}}`)
  }
  return animations.get(text)
}
