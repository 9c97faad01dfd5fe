// Sets the page's head from inside the app. Where two components set the same thing, the one mounted later wins.
import { setAttributes } from '../compat/attributes.js'
import { Children } from '../compat/children.js'
import { Fragment, scripted } from '../hooks/elements.js'
import { useLayoutEffect, useMemo } from '../hooks/hooks.js'

/** For each kind of element, the attributes by which one stands for another. */
const IDENTITIES = {
  base: ['href'],
  link: ['rel', 'href'],
  meta: ['name', 'charset', 'http-equiv', 'property', 'itemprop'],
  noscript: ['innerHTML'],
  script: ['src', 'innerHTML'],
  style: ['innerHTML'],
}
const mounted = new Set()
const shown = {}

const textOf = (children) => Children.toArray(children).join('')

/** Props and children in one form: the props, with the children added to them. */
function settingsOf({ children, ...props }) {
  const add = (child) => {
    if (!child?.props) return
    const { type } = child
    const { children: content, ...attributes } = child.props
    if (type === Fragment || type === scripted['in-head']) Children.forEach(content, add)
    else if (type === 'title') Object.assign(props, { title: textOf(content), titleAttributes: attributes })
    else if (type === 'html' || type === 'body') props[`${type}Attributes`] = attributes
    else if (Object.hasOwn(IDENTITIES, type))
      props[type] = [props[type] ?? [], { ...attributes, innerHTML: textOf(content) || undefined }].flat()
    else throw new Error('Only elements of the head, <html> and <body> can stand inside a helmet.')
  }
  Children.forEach(children, add)
  return props
}

function createElement(type, { cssText, innerHTML = cssText, ...attributes }, mark) {
  const node = document.createElement(type)
  setAttributes(node, { ...attributes, [mark]: 'true' })
  if (innerHTML) node.innerHTML = innerHTML
  return node
}

function identityOf(node) {
  const type = node.localName
  const valueOf = (name) => (name === 'innerHTML' ? node.innerHTML : node.getAttribute(name))
  const name = IDENTITIES[type][node.rel === 'canonical' ? 'find' : 'findLast'](valueOf)
  return name && (type === 'base' ? type : `${name} ${valueOf(name).toLowerCase()}`)
}

/** Elements that are there already stay, so that a script does not run twice. */
function showElements(type, all, mark) {
  let wanted = []
  for (const settings of all) {
    const own = [settings[type] ?? []].flat().map((attributes) => createElement(type, attributes, mark))
    const identities = new Set(own.map(identityOf))
    wanted = [...wanted.filter((node) => !identities.has(identityOf(node))), ...own.filter(identityOf)]
  }
  for (const old of document.head.querySelectorAll(`${type}[${mark}]`)) {
    const index = wanted.findIndex((node) => node.isEqualNode(old))
    if (index < 0) old.remove()
    else wanted.splice(index, 1)
  }
  document.head.append(...wanted)
}

function showAttributes(type, all, mark) {
  const node = document.querySelector(type)
  if (!node) return
  shown[type] = setAttributes(node, Object.assign({}, ...all.map((one) => one[`${type}Attributes`])), shown[type])
  const names = Object.keys(shown[type]).join()
  if (names) node.setAttribute(mark, names)
  else node.removeAttribute(mark)
}

function showHead(mark) {
  const all = [...mounted].map(({ settings }) => settings).filter(Boolean)
  const last = (name) => all.findLast((settings) => name in settings)?.[name]
  const [own, template] = [textOf(last('title')), last('titleTemplate')]
  const title = own && template ? template.replaceAll('%s', () => own) : own || last('defaultTitle')
  if (title) document.title = title
  for (const type of ['html', 'body', 'title']) showAttributes(type, all, mark)
  for (const type in IDENTITIES) showElements(type, all, mark)
}

/** `mark` is the attribute on what it has set. The page may hold such elements from the start, to be replaced. */
function helmetWith(mark) {
  let isDue
  function showSoon() {
    if (!isDue) queueMicrotask(() => ((isDue = false), showHead(mark)))
    isDue = true
  }
  return (props) => {
    const entry = useMemo(() => ({}), [])
    const settings = settingsOf(props)
    // Joining now, and not in the effect, puts a parent before its children.
    mounted.add(entry)
    useLayoutEffect(() => () => (mounted.delete(entry), showSoon()), [])
    useLayoutEffect(() => void ((entry.settings = settings), showSoon()))
    return null
  }
}

export const Helmet = (scripted['page-head'] = helmetWith('data-react-helmet'))
export const AsyncHelmet = (scripted['async-page-head'] = helmetWith('data-rh'))
