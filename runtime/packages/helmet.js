// `<Helmet>` of react-helmet and react-helmet-async, which sets the page's head from inside the app. Where two helmets
// set the same thing, the one mounted later wins.
import { Children } from '../compat/children.js'
import { componentsByTag, Fragment, isElement } from '../hooks/elements.js'
import { useLayoutEffect } from '../hooks/hooks.js'
import { nextCell } from '../hooks/instance.js'
import { elementsIn, isHeadElement, textOf, writeHead } from './write-head.js'

/** @import { HeadSettings } from './write-head.js' */

/**
 * @typedef {object} MountedHelmet
 * @property {HeadSettings | undefined} settings What it asks for, once it is in the page.
 */

/** @type {Set<MountedHelmet>} The helmets in the page, in the order of mounting. */
const helmets = new Set()

/**
 * A helmet takes props and children for the same things. This adds what one child says to the props.
 * @param {HeadSettings} settings
 * @param {unknown} child
 */
function addChild(settings, child) {
  if (!isElement(child) || !child.props) return
  const { type } = child
  const { children, ...attributes } = child.props

  // In an app for React 19, the migration has wrapped each <title>, <meta> and <link> in an <in-head>.
  if (type === Fragment || type === componentsByTag['in-head']) {
    Children.forEach(children, (inner) => addChild(settings, inner))
  } else if (type === 'title') {
    settings.title = textOf(children)
    settings.titleAttributes = attributes
  } else if (type === 'html') {
    settings.htmlAttributes = attributes
  } else if (type === 'body') {
    settings.bodyAttributes = attributes
  } else if (isHeadElement(type)) {
    settings[type] = [...elementsIn(settings, type), { ...attributes, innerHTML: textOf(children) || undefined }]
  } else {
    throw new Error('Only elements of the head, <html> and <body> can stand inside a helmet.')
  }
}

/**
 * @param {string} mark The attribute that the package puts on what it has set.
 * @returns {(props: HeadSettings & { children?: unknown }) => null}
 */
function createHelmet(mark) {
  let isWriteDue = false

  /** One write serves all the helmets that change together. */
  function writeSoon() {
    if (isWriteDue) return
    isWriteDue = true
    queueMicrotask(() => {
      isWriteDue = false
      const allSettings = [...helmets].flatMap((helmet) => helmet.settings ?? [])
      writeHead(allSettings, mark)
    })
  }

  return function Helmet({ children, ...settings }) {
    /** @type {MountedHelmet} */
    const helmet = nextCell(() => ({ settings: undefined }))
    Children.forEach(children, (child) => addChild(settings, child))
    // Joining now, and not in an effect, puts a parent before its children.
    helmets.add(helmet)

    useLayoutEffect(() => {
      return function leave() {
        helmets.delete(helmet)
        writeSoon()
      }
    }, [])

    useLayoutEffect(() => {
      helmet.settings = settings
      writeSoon()
    })
    return null
  }
}

export const Helmet = createHelmet('data-react-helmet')
componentsByTag['page-head'] = Helmet

export const AsyncHelmet = createHelmet('data-rh')
componentsByTag['async-page-head'] = AsyncHelmet
