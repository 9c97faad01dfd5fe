// An element that is read from a template has some names as HTML spells them. React, and packages that read their
// children, expect its own.
import { parseHtml } from './dom-nodes.js'
import { camelCase, styleObject } from './prop-names.js'

/** @import { Props } from '../hooks/elements.js' */

/** The props whose capitals no rule can put back. */
const WITH_CAPITALS = `
  autoFocus autoComplete autoPlay autoCapitalize readOnly noValidate formNoValidate allowFullScreen playsInline
  itemScope tabIndex maxLength minLength colSpan rowSpan contentEditable spellCheck srcSet dateTime encType
  crossOrigin inputMode frameBorder cellPadding cellSpacing onCanPlay onCanPlayThrough onTimeUpdate onLoadedData
  onLoadedMetadata onLoadStart onVolumeChange onDurationChange onRateChange onBeforeInput onDoubleClick
  onCompositionStart onCompositionUpdate onCompositionEnd onGotPointerCapture onLostPointerCapture`
  .trim()
  .split(/\s+/)

const BY_LOWER_CASE = new Map(WITH_CAPITALS.map((name) => [name.toLowerCase(), name]))

/**
 * Only the browser's parser knows the capitals in SVG's names, such as `linearGradient` and `viewBox`.
 * @param {string} name That of an element or an attribute.
 */
function askParser(name) {
  if (!/^[a-z]+$/.test(name)) return name
  const [withAttribute, asElement] = parseHtml(`<g ${name}></g><${name}>`, true).children
  const spellings = [withAttribute.attributes[0].name, asElement?.localName]
  return spellings.find((spelling) => spelling !== name && spelling?.toLowerCase() === name) ?? name
}

/** @type {Map<string, string>} */
const knownSpellings = new Map()

/** @param {string} name */
function withSvgCapitals(name) {
  const spelling = knownSpellings.get(name) ?? askParser(name)
  knownSpellings.set(name, spelling)
  return spelling
}

/**
 * @param {string} name
 * @returns {string}
 */
function propName(name) {
  const known = BY_LOWER_CASE.get(name.toLowerCase().replace('dblclick', 'doubleclick'))
  if (known) return known
  if (/^(data|aria)-/.test(name)) return name
  if (/^on.+capture$/.test(name)) {
    const handler = name.slice(0, -'capture'.length)
    return `${propName(handler === 'onInput' ? 'onChange' : handler)}Capture`
  }
  return withSvgCapitals(camelCase(name))
}

/**
 * The type and the props of the React element for an HTML or SVG element.
 * @param {string} name
 * @param {Props} given
 */
export function htmlForReact(name, given) {
  const isCustomElement = name.includes('-')
  /** @type {Props} */
  const props = {}
  for (const [key, value] of Object.entries(given)) {
    if (key === 'innerHTML') props.dangerouslySetInnerHTML = { __html: value }
    else if (key === 'style' && typeof value === 'string') props.style = styleObject(value)
    else props[isCustomElement ? key : propName(key)] = value
  }
  return { type: withSvgCapitals(name), props }
}
