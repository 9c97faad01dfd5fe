// Runs a component of the runtime, such as a provider, a router or a link, as a plain tag.
import { hostless } from '../plugins/hostless.js'
import { givenProps, stableProps } from '../plugins/props.js'
import { isElement } from './elements.js'
import { hooks } from './hooks-plugin.js'
import { useMemo } from './hooks.js'

/** What a component comes to. The components that it returns run in the same tag. */
function resultOf(component, props) {
  const result = component(props)
  return isElement(result) && typeof result.type === 'function' ? resultOf(result.type, result.props) : result
}

/** Stands for the slot. With `as` it is a render function, and gives the slot's props under those names. */
function slotFor({ as }) {
  if (!as) return {}
  const names = as.split(' ')
  const slot = (...values) => ({ slot, props: Object.fromEntries(names.map((name, at) => [name, values[at]])) })
  return Object.defineProperty(slot, 'length', { value: names.length })
}

/** For a component that shows its children or nothing. `shown` changes when they have to be updated. */
export const asTag = (component) => ({
  plugins: [hooks, hostless, stableProps],
  derive(props) {
    const children = useMemo(() => slotFor(props), [props])
    const result = resultOf(component, { ...props, children })
    return { shown: (result === children || result?.slot === children) && result }
  },
})

/** For one that is an element round its children. */
export const asElement = (component) => ({
  plugins: [hooks, givenProps],
  derive: (props) => ({ attributes: resultOf(component, props).props }),
})
