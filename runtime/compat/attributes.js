// Sets what a template binds on an element: attributes, handlers, a style object, a ref, raw HTML.
import { expectEvent, setHandler } from './events.js'
import { bindField } from './fields.js'
import { current } from './instance.js'
import { queues } from './scheduler.js'
import { reactVersion } from '../settings.js'

const FLAG =
  /^(allowfullscreen|async|autoplay|controls|default|defer|disabled|(form)?novalidate|hidden|inert|itemscope|loop|multiple|muted|open|playsinline|readonly|required|reversed|selected)$/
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
  xlinkHref: 'xlink:href',
  tabIndex: 'tabindex',
}
const detachers = new WeakMap()

const dashed = (name) => name.replace(/[A-Z]/g, '-$&').toLowerCase()
const isCustom = (node) => node.localName.includes('-')
const afterUpdate = (work) => current.later(queues.layout, work)

/** Points a ref, which is a function or `{ current }`, at `target`. Returns the function that undoes it. */
export function attachRef(ref, target) {
  const set = typeof ref === 'function' ? ref : (value) => void (ref && (ref.current = value))
  const cleanup = set(target)
  return reactVersion > 18 && typeof cleanup === 'function' ? cleanup : () => set(null)
}

export function setRef(target, ref) {
  const detach = detachers.get(target)
  const pending = () => {}
  detachers.set(target, pending)
  detach?.()
  if (ref) afterUpdate(() => detachers.get(target) === pending && detachers.set(target, attachRef(ref, target)))
}

function setStyle({ style }, value, old) {
  if (typeof value === 'string' || typeof old === 'string') style.cssText = typeof value === 'string' ? value : ''
  const [after, before] = [value, old].map((rules) => (typeof rules === 'object' && rules) || {})
  for (const name in { ...before, ...after }) {
    let rule = after[name]
    if (rule === before[name]) continue
    const property = name.startsWith('--')
      ? name
      : dashed(name)
          .replace(/^(webkit|ms)-/, '-$&')
          .replace('css-', '')
    if (rule == null || typeof rule === 'boolean') rule = ''
    else if ((typeof rule === 'number' || (reactVersion < 16 && +rule)) && !CSS.supports(property, '1')) rule += 'px'
    style.setProperty(property, rule)
  }
}

function setCustom(node, name, value, old) {
  if (name.startsWith('on') && typeof (value ?? old) === 'function') {
    node.removeEventListener(name.slice(2), old)
    node.addEventListener(name.slice(2), value)
  } else if (name in node) node[name] = value
  else if (value == null || value === false) node.removeAttribute(name)
  else node.setAttribute(name, value === true ? '' : value)
}

/** A form's action may be a function, which gets its data. The form is reset once that has finished. */
const submitsTo = (action) => async (event) => {
  const form = event.currentTarget
  if (event.defaultPrevented) return
  event.preventDefault()
  await action(new FormData(form, event.submitter))
  form.reset()
}

export function setAttribute(node, name, value, old) {
  if (FIELD.test(name) && /^(input|select|textarea)$/.test(node.localName)) {
    expectEvent('input')
    return afterUpdate(bindField(node, name, value))
  }
  if (value === old) return
  if (name === 'ref') return setRef(node, value)
  if (name === 'style') return setStyle(node, value, old)
  if (name === 'innerHTML') return void (node.innerHTML = value ?? '')
  if (name === 'autofocus') return value && old === undefined && afterUpdate(() => node.focus())
  if (
    reactVersion > 18 &&
    isCustom(node) &&
    !/^(class$|data-|aria-)/.test(name) &&
    !(name.startsWith('on') && name in HTMLElement.prototype)
  )
    return setCustom(node, name, value, old)
  if (name.startsWith('on')) return setHandler(node, name.slice(2), value)
  if (name === 'action' && reactVersion > 18)
    setHandler(node, 'submit:action', typeof value === 'function' && submitsTo(value))

  if (FLAG.test(name)) {
    if (name === 'muted') node.muted = value
    else node.toggleAttribute(name, Boolean(value))
  } else if (value === true && /^(download|capture)$/.test(name)) node.setAttribute(name, '')
  else if (
    value == null ||
    typeof value === 'function' ||
    (typeof value === 'boolean' && !SPELLS_BOOLEANS.test(name) && !isCustom(node)) ||
    (reactVersion > 18 && value === '' && name === 'src')
  )
    node.removeAttribute(name)
  else if (name === 'xlink:href') node.setAttributeNS('http://www.w3.org/1999/xlink', name, value)
  else node.setAttribute(name, value)
}

/** The attributes that an element has in its template's HTML. */
export const fixedAttributes = (node) =>
  Object.fromEntries([...node.attributes].map(({ name, value }) => [name, FLAG.test(name) || value]))

/** The attribute that a prop such as `className` or `strokeWidth` stands for. */
function attributeName(node, name) {
  if (Object.hasOwn(RENAMED, name)) return RENAMED[name]
  if (/^on[A-Z]/.test(name) && (!isCustom(node) || name.toLowerCase() in node)) return name.toLowerCase()
  if (FIELD.test(name) || name === 'innerHTML' || isCustom(node)) return name
  if (node instanceof SVGElement) return name in node ? name : dashed(name)
  return /^(font|letter|pointer|stroke|fill|textD)/.test(name) ? dashed(name) : name.toLowerCase()
}

/** Sets all of `props` on an element, and removes what `old` had besides. Returns the next call's `old`. */
export function setAttributes(node, props, old) {
  const attributes = {}
  for (const name in props) {
    if (name === 'dangerouslySetInnerHTML') attributes.innerHTML = props[name]?.__html
    else if (!/^(children$|key$|suppress)/.test(name)) attributes[attributeName(node, name)] = props[name]
  }
  for (const name in { ...old, ...attributes }) setAttribute(node, name, attributes[name], old?.[name])
  return attributes
}
