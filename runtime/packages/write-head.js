// Makes the page's head what the mounted helmets ask for. Everything that it sets gets a marking attribute, and it
// replaces what has that attribute, even if that was in the page from the start.
import { setAttributes } from '../compat/attributes.js'
import { Children } from '../compat/children.js'

/** @import { Props } from '../hooks/elements.js' */

/** @typedef {'base' | 'link' | 'meta' | 'noscript' | 'script' | 'style'} HeadElement Those that a helmet adds. */
/** @typedef {Props & { innerHTML?: string, cssText?: string }} ElementProps Attributes, and content by either name. */

/**
 * @typedef {object} PageSettings
 * @property {unknown} [title]
 * @property {string} [titleTemplate] A text in which `%s` stands for the title.
 * @property {string} [defaultTitle] For when no helmet has a title.
 * @property {Props} [titleAttributes]
 * @property {Props} [htmlAttributes]
 * @property {Props} [bodyAttributes]
 */

/** @typedef {PageSettings & { [type in HeadElement]?: ElementProps | ElementProps[] }} HeadSettings Of one helmet. */

/**
 * For each type of element, the attributes by which one takes the place of another.
 * @type {Map<HeadElement, string[]>}
 */
const IDENTIFYING = new Map([
  ['base', ['href']],
  ['link', ['href', 'rel']],
  ['meta', ['itemprop', 'property', 'http-equiv', 'charset', 'name']],
  ['noscript', ['innerHTML']],
  ['script', ['innerHTML', 'src']],
  ['style', ['innerHTML']],
])

/** @type {{ html?: Props, body?: Props, title?: Props }} What was set last time, so that it can be taken off again. */
const writtenAttributes = {}

/**
 * @param {unknown} type
 * @returns {type is HeadElement}
 */
export const isHeadElement = (type) => [...IDENTIFYING.keys()].some((known) => known === type)

/**
 * @param {HeadSettings} settings
 * @param {HeadElement} type
 */
export const elementsIn = (settings, type) => [settings[type] ?? []].flat()

/** @param {unknown} children */
export const textOf = (children) => Children.toArray(children).join('')

/**
 * @param {HeadElement} type
 * @param {ElementProps} props
 * @param {string} mark
 */
function createElement(type, { cssText, innerHTML = cssText, ...attributes }, mark) {
  const node = document.createElement(type)
  setAttributes(node, { ...attributes, [mark]: 'true' })
  if (innerHTML) node.innerHTML = innerHTML
  return node
}

/**
 * A text that is the same for two elements of one type, if the later takes the place of the earlier.
 * @param {Element} node
 * @param {string[]} identifying The attributes for its type, of which the first that it has counts.
 * @returns {string | undefined} Nothing, if it has none of them.
 */
function identityOf(node, identifying) {
  // A page has only one of these, whatever its address.
  if (node instanceof HTMLLinkElement && node.rel === 'canonical') return 'rel canonical'
  if (node instanceof HTMLBaseElement && node.getAttribute('href')) return 'base'

  for (const name of identifying) {
    const value = name === 'innerHTML' ? node.innerHTML : node.getAttribute(name)
    if (value) return `${name} ${value.toLowerCase()}`
  }
  return undefined
}

/**
 * The elements of one type that the head should have. One helmet may give several with the same identity.
 * @param {HeadElement} type
 * @param {HeadSettings[]} allSettings
 * @param {string} mark
 */
function wantedElements(type, allSettings, mark) {
  /** @param {Element} node */
  const identify = (node) => identityOf(node, IDENTIFYING.get(type) ?? [])

  /** @type {Element[]} */
  let wanted = []
  for (const settings of allSettings) {
    const created = elementsIn(settings, type).map((props) => createElement(type, props, mark))
    const own = created.filter(identify)
    const ownIdentities = new Set(own.map(identify))
    const notReplaced = wanted.filter((node) => !ownIdentities.has(identify(node)))
    wanted = [...notReplaced, ...own]
  }
  return wanted
}

/**
 * Elements that are there already stay, so that a script does not run twice.
 * @param {HeadElement} type
 * @param {HeadSettings[]} allSettings
 * @param {string} mark
 */
function writeElements(type, allSettings, mark) {
  const missing = wantedElements(type, allSettings, mark)
  for (const present of document.head.querySelectorAll(`${type}[${mark}]`)) {
    const index = missing.findIndex((node) => node.isEqualNode(present))
    if (index < 0) present.remove()
    else missing.splice(index, 1)
  }
  document.head.append(...missing)
}

/**
 * On these elements, the marking attribute lists the names of those that have been set.
 * @param {'html' | 'body' | 'title'} type
 * @param {HeadSettings[]} allSettings
 * @param {string} mark
 */
function writeAttributes(type, allSettings, mark) {
  const node = document.querySelector(type)
  if (!node) return
  const wanted = Object.assign({}, ...allSettings.map((settings) => settings[`${type}Attributes`]))
  const written = setAttributes(node, wanted, writtenAttributes[type])
  writtenAttributes[type] = written

  const names = Object.keys(written).join()
  if (names) node.setAttribute(mark, names)
  else node.removeAttribute(mark)
}

/** @param {HeadSettings[]} allSettings */
function titleOf(allSettings) {
  /** @param {keyof PageSettings} name */
  const lastWith = (name) => allSettings.findLast((settings) => name in settings)

  const title = textOf(lastWith('title')?.title)
  if (!title) return lastWith('defaultTitle')?.defaultTitle
  const template = lastWith('titleTemplate')?.titleTemplate
  return template ? template.split('%s').join(title) : title
}

/**
 * @param {HeadSettings[]} allSettings Those of each helmet, in the order of mounting.
 * @param {string} mark The name of the marking attribute.
 */
export function writeHead(allSettings, mark) {
  const title = titleOf(allSettings)
  if (title) document.title = title
  writeAttributes('html', allSettings, mark)
  writeAttributes('body', allSettings, mark)
  writeAttributes('title', allSettings, mark)
  for (const type of IDENTIFYING.keys()) writeElements(type, allSettings, mark)
}
