// `ref={ spread(props, …) }` sets props on an element by React's names and rules: attributes, handlers, a style
// object, a ref, raw HTML. Riot's own spread takes HTML's names, and no objects.
import { reactVersion } from '../settings.js'
import { safeAddress } from './addresses.js'
import { autofocus } from './autofocus.js'
import { keepSelected } from './controlled.js'
import { setCustom } from './custom-elements.js'
import './bubbling.js'
import './focus.js'
import { startChecked, startValue } from './field-defaults.js'
import { keepChecked, keepValue } from './fields.js'
import { setRef } from './refs.js'
import { dashed, setStyle } from './style.js'

export const FLAG =
  /^(allowfullscreen|async|autoplay|controls|default|defer|disable(d|pictureinpicture|remoteplayback)|(form)?novalidate|hidden|inert|itemscope|loop|multiple|muted|open|playsinline|readonly|required|reversed|selected)$/
const SPELLS_BOOLEANS = /^(data-|aria-|contenteditable|draggable|spellcheck|focusable|value)/
const FIELD = /^(value|checked|default(Value|Checked))$/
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
const ADDRESS = /^(src|(xlink:)?href|(form)?action|data)$/
const NAMESPACES = { xlink: 'http://www.w3.org/1999/xlink', xml: 'http://www.w3.org/XML/1998/namespace' }
const given = new WeakMap()
const actions = new WeakMap()
const svgNames = new Map()

const isCustom = (node) => node.localName.includes('-')

function bindField(node, name, value) {
  if (name.startsWith('default')) (name === 'defaultValue' ? startValue : startChecked)(value)(node)
  else if (!/^(checkbox|radio)$/.test(node.type))
    name === 'value' && (node.options ? keepSelected : keepValue)(value)(node)
  else if (name === 'checked') keepChecked(value)(node)
  // A box's value is what it sends, and not what it shows.
  else if (value != null) node.value = value
}

/** `name` is an event's type, with `capture` after it for the way down. */
function listen(node, name, handler, old) {
  const [, type, capture] = /^(.+?)((?<!^(got|lost)pointer)capture)?(:action)?$/.exec(name)
  const bubbling = { focus: 'focusin', blur: 'focusout' }[type] ?? type
  if (typeof old === 'function') node.removeEventListener(bubbling, old, Boolean(capture))
  if (typeof handler === 'function') node.addEventListener(bubbling, handler, Boolean(capture))
}

/** The action of a form, or of the button that sends it, may be a function. It gets the data, and then the form is reset. */
async function submit(event) {
  const { target: form, submitter } = event
  const action = actions.get(submitter) ?? (submitter?.hasAttribute('formaction') ? null : actions.get(form))
  if (!action || event.defaultPrevented) return
  event.preventDefault()
  await action(new FormData(form, submitter))
  form.reset()
}

export function setAttribute(node, name, value, old, setHandler) {
  if (FIELD.test(name) && /^(input|select|textarea)$/.test(node.localName)) return bindField(node, name, value)
  if (value === old) return
  if (name === 'ref') return setRef(node, value)
  if (name === 'style') return setStyle(node, value, old)
  if (name === 'innerHTML') return void (node.innerHTML = value ?? '')
  if (name === 'autofocus') return autofocus(node, Boolean(value))
  if (
    reactVersion > 18 &&
    isCustom(node) &&
    !/^(class$|data-|aria-)/.test(name) &&
    !(name.startsWith('on') && name in HTMLElement.prototype)
  )
    return setCustom(node, name, value, old)
  if (name.startsWith('on')) return setHandler(node, name.slice(2), value, old)
  if (reactVersion > 18 && /^(form)?action$/.test(name)) {
    actions.set(node, typeof value === 'function' ? value : undefined)
    if (name === 'action') setHandler(node, 'submit:action', submit, submit)
    else addEventListener('submit', submit)
  }

  if (FLAG.test(name)) {
    if (name === 'muted' || (name === 'selected' && node.localName !== 'option')) node[name] = value
    else node.toggleAttribute(name, Boolean(value))
  } else if (value === true && /^(download|capture)$/.test(name)) node.setAttribute(name, '')
  else if (
    value == null ||
    typeof value === 'function' ||
    (typeof value === 'boolean' && !SPELLS_BOOLEANS.test(name) && !isCustom(node)) ||
    (reactVersion > 18 && value === '' && name === 'src')
  )
    node.removeAttribute(name)
  else {
    const text = reactVersion > 18 && ADDRESS.test(name) && typeof value === 'string' ? safeAddress(value) : value
    const namespace = name.includes(':') && NAMESPACES[name.split(':')[0]]
    if (namespace) node.setAttributeNS(namespace, name, text)
    else node.setAttribute(name, text)
  }
}

/** The parser knows which names keep their capitals. */
function svgName(name) {
  if (!svgNames.has(name)) {
    const holder = document.createElement('template')
    if (/^\w+$/.test(name)) holder.innerHTML = `<svg ${name}>`
    svgNames.set(name, holder.content.firstChild?.attributes[0].name === name ? name : dashed(name))
  }
  return svgNames.get(name)
}

/** The attribute that a prop such as `className` or `strokeWidth` stands for. */
function attributeName(node, name) {
  if (Object.hasOwn(RENAMED, name)) return RENAMED[name]
  if (/^on[A-Z]/.test(name) && (!isCustom(node) || name.toLowerCase() in node)) return name.toLowerCase()
  if (FIELD.test(name) || name === 'innerHTML' || isCustom(node)) return name
  if (/^(xlink|xmlns|xml)[A-Z]/.test(name)) return name.replace(/[A-Z]/, ':$&').toLowerCase()
  if (node instanceof SVGElement) return name in node ? name : svgName(name)
  return /^(font|letter|pointer|stroke|fill|textD)/.test(name) ? dashed(name) : name.toLowerCase()
}

/** Sets all of `props` on an element, and removes what `old` had besides. Returns the next call's `old`. */
export function setAttributes(node, props, old, setHandler) {
  const attributes = {}
  for (const name in props) {
    if (name === 'dangerouslySetInnerHTML') attributes.innerHTML = props[name]?.__html
    else if (!/^(children$|key$|suppress)/.test(name)) attributes[attributeName(node, name)] = props[name]
  }
  // What a field's value means depends on its type, and how a source loads on all the rest.
  const isSource = (name) => /^src(doc)?$/.test(name)
  for (const name of new Set([
    'type',
    ...Object.keys({ ...old, ...attributes }).sort((a, b) => isSource(a) - isSource(b)),
  ]))
    setAttribute(node, name, attributes[name], old?.[name], setHandler)
  return attributes
}

export function spread(...objects) {
  let element
  return (node) => {
    if (!node) return setRef(element)
    given.set((element = node), setAttributes(node, Object.assign({}, ...objects), given.get(node), listen))
  }
}
