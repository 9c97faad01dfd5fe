// React's style objects: names in camel case, and numbers that stand for pixels. Riot's `style` takes only text.
import { reactVersion } from '../settings.js'

/** @param {string} name */
export const dashed = (name) => name.replace(/[A-Z]/g, '-$&').toLowerCase()

/**
 * The CSS property for a name such as `fontSize`, `msTransform`, `cssFloat` or `--accent`.
 * @param {string} name
 */
function propertyFor(name) {
  if (name.startsWith('--')) return name
  return dashed(name)
    .replace(/^(webkit|ms)-/, '-$&')
    .replace('css-', '')
}

/**
 * @param {string} property
 * @param {unknown} value
 */
function cssText(property, value) {
  if (value == null || typeof value === 'boolean') return ''
  // React 15 also took a text that holds a number for one.
  const isNumber = typeof value === 'number' || (reactVersion < 16 && Boolean(Number(value)))
  const needsUnit = isNumber && !CSS.supports(property, '1')
  return needsUnit ? `${value}px` : `${value}`
}

/** @type {(style: unknown) => Record<string, unknown>} */
const rulesOf = (style) => (typeof style === 'object' ? /** @type {Record<string, unknown>} */ (style ?? {}) : {})

/**
 * Sets what differs between two styles, and leaves the element's other rules alone. A text replaces all of them.
 * @param {ElementCSSInlineStyle} node
 * @param {unknown} value
 * @param {unknown} [old]
 */
export function setStyle({ style }, value, old) {
  if (typeof value === 'string') style.cssText = value
  else if (typeof old === 'string') style.cssText = ''

  const before = rulesOf(old)
  const after = rulesOf(value)
  for (const name in { ...before, ...after }) {
    if (after[name] === before[name]) continue
    const property = propertyFor(name)
    style.setProperty(property, cssText(property, after[name]))
  }
}

/**
 * An element that never enters the page.
 * @type {HTMLElement | undefined}
 */
let scratch

/**
 * `style={ styleText(object) }`. The browser reads each rule, so no value can add another.
 * @param {unknown} rules
 * @returns {string | null}
 */
export function styleText(rules) {
  // A shorthand with `var()` has no text once another rule has changed a part of it.
  const entries = Object.entries(rulesOf(rules))
  if (entries.length > 1 && entries.some(([, value]) => `${value}`.includes('var('))) {
    return entries.map(([name, value]) => styleText({ [name]: value }) ?? '').join('') || null
  }
  scratch ??= document.createElement('p')
  scratch.style.cssText = ''
  setStyle(scratch, rules)
  return scratch.style.cssText || null
}
