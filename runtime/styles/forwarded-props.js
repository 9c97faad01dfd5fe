// Which of its props a styled component passes on to the element or component that it shows.

/** @import { ElementType, Props } from '../hooks/elements.js' */
/** @import { Dialect, PropFilter, StyledProps } from './styled-style.js' */

/**
 * @typedef {object} Forwarding What decides that, for one styled component.
 * @property {Dialect} dialect
 * @property {PropFilter | undefined} filter The app's `shouldForwardProp`.
 * @property {string | undefined} element The HTML element that it styles; without one, it styles a component.
 */

/**
 * Whether `as` changes what is shown. Emotion takes it for an ordinary prop wherever it would pass it on.
 * @param {Forwarding} forwarding
 */
function obeysAs({ dialect, filter, element }) {
  if (!dialect.isEmotion) return true
  return filter ? !filter('as') : Boolean(element)
}

/**
 * @param {StyledProps} props
 * @param {string} className All the classes of the instance.
 * @param {Forwarding} forwarding
 * @returns {{ Type?: ElementType, attributes: Props }} What the `as` prop asks for, if anything, and its props.
 */
export function forwardProps(props, className, forwarding) {
  const { dialect, filter, element } = forwarding
  const Type = obeysAs(forwarding) ? props.as : undefined
  const target = Type ?? element
  const isHtmlElement = typeof target === 'string'

  /** @param {string} name */
  function isForwarded(name) {
    if (name === 'ref') return true
    const isUsedUp = dialect.isEmotion ? name === 'as' && Boolean(Type) : name === 'as' || name.startsWith('$')
    if (isUsedUp) return false
    return filter ? dialect.askFilter(filter, name, target) : dialect.forwards(name, isHtmlElement)
  }

  /** @type {Props} */
  const attributes = {}
  for (const [name, value] of Object.entries(props)) {
    if (name === 'forwardedAs' && !dialect.isEmotion) attributes.as = value
    else if (isForwarded(name)) attributes[name] = value
  }

  // A component may write `'own' + className` with no space, which spoils the first class. In styled-components that
  // class has no rules. Here it has, so it is given twice.
  const needsSpareClass = !dialect.isEmotion && !isHtmlElement
  const [firstClass] = className.split(' ')
  attributes.className = needsSpareClass ? `${firstClass} ${className}` : className
  return { Type, attributes }
}
