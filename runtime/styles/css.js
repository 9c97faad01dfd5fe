// `css` and `keyframes` of styled-components and Emotion, and the CSS text that their templates and objects stand for.
import { addRules, createSheet } from './sheets.js'

/** @import { StyledComponent } from './styled.js' */

/** An animation ties with no rule, so its place in the cascade is of no account. */
const KEYFRAMES_ORDER = 0

/** @type {Map<string, string>} The name of each animation, by its CSS. */
const animationNames = new Map()

/**
 * What `css` returns: the strings of a template, with its interpolations between them.
 * @extends {Array<unknown>}
 */
class Rules extends Array {
  toString() {
    return cssText(this, {})
  }
}

/**
 * @param {unknown} value
 * @returns {value is StyledComponent}
 */
export function isStyledComponent(value) {
  const canHaveProperties = typeof value === 'function' || (typeof value === 'object' && value !== null)
  return canHaveProperties && 'styledComponentId' in value && Boolean(value.styledComponentId)
}

/**
 * @param {unknown} value
 * @returns {value is Record<string, unknown>}
 */
const isStyleObject = (value) => typeof value === 'object' && value?.constructor === Object

/**
 * @param {unknown} value
 * @returns {value is TemplateStringsArray}
 */
const isTemplate = (value) => Array.isArray(value) && 'raw' in value

/**
 * `background-color` for `backgroundColor`, and `-ms-flex` for `msFlex`.
 * @param {string} key
 */
function propertyName(key) {
  if (key.startsWith('--')) return key
  return key.replace(/[A-Z]|^ms(?=[A-Z])/g, '-$&').toLowerCase()
}

/**
 * The CSS for one entry of a style object: a declaration, or a nested rule.
 * @param {string} key A property, a selector or an at-rule.
 * @param {unknown} value
 * @param {object} props
 * @returns {string}
 */
function entryText(key, value, props) {
  if (value == null || value === '' || typeof value === 'boolean') return ''
  if (isStyleObject(value)) return `${key}{${cssText(value, props)}}`

  const isRules = value instanceof Rules
  if (!isRules && Array.isArray(value)) return value.map((fallback) => entryText(key, fallback, props)).join('')

  const property = propertyName(key)
  const text = cssText(value, props)
  // Every property takes `inherit`, so a key that does not is a selector.
  const isNestedRule = isRules && /[:{]/.test(text) && !CSS.supports(property, 'inherit')
  if (isNestedRule) return `${key}{${text}}`

  const needsUnit = typeof value === 'number' && value !== 0 && !CSS.supports(property, '1')
  return `${property}:${text}${needsUnit ? 'px' : ''};`
}

/**
 * @param {unknown[]} list
 * @param {object} props
 * @returns {string}
 */
function listText(list, props) {
  const texts = Array.from(list, (part) => cssText(part, props))
  // The parts of a template follow each other as they are. The styles in a plain array need not end in a semicolon.
  const needsSemicolons = !(list instanceof Rules) && texts.some((text) => text.includes(':'))
  return texts.join(needsSemicolons ? ';' : '')
}

/**
 * The CSS that a style or an interpolation stands for. A styled component stands for its selector.
 * @param {unknown} part
 * @param {object} props What the functions in it are called with.
 * @returns {string}
 */
export function cssText(part, props) {
  if (part == null || typeof part === 'boolean') return ''
  if (isStyledComponent(part)) return part.toString()
  if (typeof part === 'function') return cssText(part(props), props)
  if (Array.isArray(part)) return listText(part, props)
  if (!isStyleObject(part)) return String(part)
  return Object.entries(part)
    .map(([key, value]) => entryText(key, value, props))
    .join('')
}

/**
 * Takes a template, or objects and functions. They are read later, once there are props.
 * @param {unknown} [first]
 * @param {unknown[]} rest
 * @returns {unknown[]}
 */
export function css(first, ...rest) {
  if (isTemplate(first)) return Rules.from(first.flatMap((text, index) => [text, rest[index]]))
  return Rules.from([first, ...rest])
}

/**
 * Defines an animation, and returns its name.
 * @param {unknown[]} parts As for `css`.
 */
export function keyframes(...parts) {
  const text = cssText(css(...parts), {})
  const knownName = animationNames.get(text)
  if (knownName) return knownName

  const name = `styled-keyframes-${animationNames.size}`
  animationNames.set(text, name)
  addRules(createSheet(KEYFRAMES_ORDER), `@keyframes ${name}{${text}}`)
  return name
}
