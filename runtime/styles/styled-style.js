// The style of one styled component: it gives each distinct result of its rules a class, and picks the props to pass on.
import isPropValid from '@emotion/is-prop-valid'
import { createContext, readContext } from '../hooks/context.js'
import { element } from '../hooks/elements.js'
import { addRules, attachPseudos, createSheet, cssText } from './css.js'

/** Where the libraries differ. `forwards` tells whether a prop goes on to an HTML element, or else to a component. */
export const DIALECTS = {
  'styled-components': { forwards: () => true },
  'styled-components 5': { attachesPseudos: true, forwards: (name, isElement) => !isElement || isPropValid(name) },
  emotion: {
    attachesPseudos: true,
    isEmotion: true,
    forwards: (name, isElement) => (isElement ? isPropValid(name) : name !== 'theme'),
  },
}

export const Forwarding = createContext()
export const StyleSheetManager = ({ shouldForwardProp, children }) =>
  element(Forwarding, { value: shouldForwardProp ?? readContext(Forwarding), children })

const joined = (...names) => names.flat().filter(Boolean).join(' ')

export class Style {
  classes = new Map()

  /**
   * @param {string} settings.name the class that every instance has
   * @param {number} settings.order its place in the cascade
   * @param {string} [settings.element] the HTML element that it styles
   * @param {boolean} [settings.extending] it leaves the picking of props to what it styles
   * @param {Style} [settings.base] a style that it takes in
   */
  constructor({ library = 'styled-components', attrs = [], ...settings }) {
    Object.assign(this, DIALECTS[library], settings, { attrs })
  }

  classesFor(props) {
    this.sheet ??= createSheet(this.order)
    const text = cssText(this.rules, props)
    if (text && !this.classes.has(text)) {
      const own = `.${this.name}--${this.classes.size}`
      this.classes.set(text, own.slice(1))
      // `& + &` means any two instances, whatever their props.
      const isPair = (selector) => selector.startsWith(own) && selector.endsWith(own) && selector.replaceAll(own, '')
      const rewrite = (selector) =>
        !this.isEmotion && isPair(selector) ? selector.replaceAll(own, `.${this.name}`) : selector
      addRules(this.sheet, `${own}{${this.attachesPseudos ? attachPseudos(text) : text}}`, rewrite)
    }
    return joined(this.base?.classesFor(props), this.name, this.classes.get(text))
  }

  /** `managed` is the filter of a StyleSheetManager. `Type` is what the `as` prop asks for, if anything. */
  resolve(given, theme, managed) {
    const props = { ...given }
    for (const attrs of this.attrs) {
      const { className, style, ...rest } = (typeof attrs === 'function' ? attrs({ ...props, theme }) : attrs) ?? {}
      Object.assign(props, rest, style && { style: { ...props.style, ...style } })
      props.className = joined(props.className, className)
    }
    const className = joined(this.classesFor({ ...props, theme }), props.className)
    if (this.extending) return { attributes: { ...props, className } }

    const filter = this.shouldForwardProp ?? managed
    const Type = this.isEmotion && (filter ? filter('as') : !this.element) ? undefined : props.as
    const target = Type ?? this.element
    const forwards = (name) =>
      (this.isEmotion ? !(Type && name === 'as') : name[0] !== '$' && name !== 'as') &&
      (name === 'ref' || (filter ? this.ask(filter, name, target) : this.forwards(name, typeof target === 'string')))
    const attributes = {}
    for (const name in props)
      if (name === 'forwardedAs' && !this.isEmotion) attributes.as = props[name]
      else if (forwards(name)) attributes[name] = props[name]
    // In styled-components the first name has no rules, so a component gets away with `'own' + className`.
    const spare = !this.isEmotion && typeof target !== 'string' && className.split(' ')[0]
    return { Type, attributes: { ...attributes, className: joined(spare, className) } }
  }

  ask(filter, name, target) {
    return this.attachesPseudos ? filter(name, isPropValid, target) : filter(name, target)
  }
}
