// A provider is found by walking up the components, and its consumers update when its value changes.
import { wrap } from '../plugins/queue.js'
import { scripted } from './elements.js'
import { current } from './instance.js'
import './riot-instance.js'

export function ContextProvider({ of, value, children }) {
  const all = (current.provided ??= new Map())
  if (!all.has(of)) all.set(of, { value, consumers: new Set() })
  const provided = all.get(of)
  if (!Object.is(provided.value, value)) {
    provided.value = value
    for (const consumer of provided.consumers) consumer.force()
  }
  return children
}

export const ContextConsumer = ({ of, children }) => children(readContext(of))

export function createContext(defaultValue) {
  const context = (props) => ContextProvider({ ...props, of: context })
  const Consumer = ({ children }) => children(readContext(context))
  return Object.assign(context, { defaultValue, Provider: context, Consumer })
}

/** What the nearest provider at or above an instance gives. */
export function providedAt(instance, context) {
  while (instance && !instance.provided?.has(context)) instance = instance.parent
  return instance?.provided.get(context)
}

/** The value of the nearest provider above a component, or at `from`. Call it while the component updates. */
export function readContext(context, from = current.parent) {
  const instance = current
  const provided = providedAt(from, context)
  if (!provided) return context.defaultValue
  const { consumers, value } = provided
  if (!consumers.has(instance)) {
    consumers.add(instance)
    instance.exits.push(() => consumers.delete(instance))
  }
  return value
}

export const useContext = (context) => readContext(context)

/** A plugin that keeps `this.context` at what the tag's `getContext()` gives. */
export function withContext(tag) {
  for (const name of ['onBeforeMount', 'onBeforeUpdate'])
    wrap(tag, name, (next, ...given) => ((tag.context = tag.getContext()), next(...given)))
}

/** What the ancestors' `getChildContext` methods give, and `childContext.base` before them. */
export function childContext(instance = current.parent) {
  return instance
    ? { ...childContext(instance.parent ?? null), ...instance.self?.getChildContext?.() }
    : { ...childContext.base?.() }
}

scripted['context-provider'] = ContextProvider
scripted['context-consumer'] = ContextConsumer
