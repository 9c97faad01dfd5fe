// Turns the names of React's props, such as `className`, `onDoubleClick` and `strokeWidth`, into those of the page.
import { dashed } from './style.js'

/** @type {Record<string, string>} */
const RENAMED = {
  className: 'class',
  htmlFor: 'for',
  onChange: 'oninput',
  onChangeCapture: 'oninputcapture',
  onDoubleClick: 'ondblclick',
  onDoubleClickCapture: 'ondblclickcapture',
  acceptCharset: 'accept-charset',
  httpEquiv: 'http-equiv',
  tabIndex: 'tabindex',
}

/** The props that say what a form field shows. They keep React's names. */
export const FIELD_PROPS = new Set(['value', 'checked', 'defaultValue', 'defaultChecked'])

/** Attributes of SVG that are dashed on an HTML element too. */
const PRESENTATION = /^(font|letter|pointer|stroke|fill|textD)/

/** Added to `submit`, it names the handler that calls a form's action, beside the app's own `onSubmit`. */
export const ACTION_SUFFIX = ':action'

/** @param {Element} node */
export const isCustomElement = (node) => node.localName.includes('-')

/** @type {Map<string, string>} */
const svgNames = new Map()

/**
 * Only the browser's parser knows which names keep their capitals, as `viewBox` does.
 * @param {string} name
 */
function keepsCapitals(name) {
  if (!/^\w+$/.test(name)) return false
  const holder = document.createElement('template')
  holder.innerHTML = `<svg ${name}>`
  return holder.content.firstElementChild?.attributes[0].name === name
}

/** @param {string} name */
function svgName(name) {
  const spelling = svgNames.get(name) ?? (keepsCapitals(name) ? name : dashed(name))
  svgNames.set(name, spelling)
  return spelling
}

/**
 * The attribute that a prop stands for.
 * @param {Element} node
 * @param {string} name
 */
export function attributeName(node, name) {
  if (Object.hasOwn(RENAMED, name)) return RENAMED[name]
  const lowerCase = name.toLowerCase()
  const isHandler = /^on[A-Z]/.test(name)
  // A custom element has its own names, apart from those of the browser's events.
  if (isCustomElement(node)) return isHandler && lowerCase in node ? lowerCase : name
  if (isHandler) return lowerCase
  if (FIELD_PROPS.has(name) || name === 'innerHTML') return name
  if (/^(xlink|xmlns|xml)[A-Z]/.test(name)) return name.replace(/[A-Z]/, ':$&').toLowerCase()
  if (node instanceof SVGElement) return name in node ? name : svgName(name)
  return PRESENTATION.test(name) ? dashed(name) : lowerCase
}

/** React's `onFocus` and `onBlur` bubble, as these events do. */
const BUBBLING_TWINS = new Map([
  ['focus', 'focusin'],
  ['blur', 'focusout'],
])

/**
 * What a handler of this event is called, and what its `type` was in React.
 * @param {string} type
 */
export const handledAs = (type) => [...BUBBLING_TWINS].find(([, twin]) => twin === type)?.[0] ?? type

/**
 * The event that a handler listens for, and whether it does so on the event's way down.
 * @param {string} handlerName Its attribute without the `on`: `click`, `clickcapture` or `submit:action`.
 */
export function eventFor(handlerName) {
  const name = handlerName.replace(ACTION_SUFFIX, '')
  const isCapture = name.endsWith('capture') && name !== 'gotpointercapture' && name !== 'lostpointercapture'
  const type = isCapture ? name.slice(0, -'capture'.length) : name
  return { type: BUBBLING_TWINS.get(type) ?? type, isCapture }
}
