// A provider is found by walking up the components, and its consumers update when its value changes.
import { scripted } from './elements.js'
import { current } from './instance.js'
import { schedule } from './scheduler.js'

function provide({ of, value, children }) {
  const provided = (current.provided ??= { value, consumers: new Set() })
  provided.context = of
  if (!Object.is(provided.value, value)) {
    provided.value = value
    for (const consumer of provided.consumers) {
      consumer.forced = true
      schedule(consumer)
    }
  }
  return children
}

export function createContext(defaultValue) {
  const context = (props) => provide({ ...props, of: context })
  const Consumer = ({ children }) => children(readContext(context))
  return Object.assign(context, { defaultValue, Provider: context, Consumer })
}

/** What the nearest provider at or above an instance gives. */
export function providedAt(instance, context) {
  while (instance && instance.provided?.context !== context) instance = instance.parent
  return instance?.provided
}

/** The nearest provider's value. Call it while a component updates. */
export function readContext(context) {
  const instance = current
  const provided = providedAt(instance.parent, context)
  if (!provided) return context.defaultValue
  const { consumers, value } = provided
  if (!consumers.has(instance)) {
    consumers.add(instance)
    instance.exits.push(() => consumers.delete(instance))
  }
  return value
}

/** What the ancestors' `getChildContext` methods give. */
export function childContext(instance = current.parent) {
  return instance ? { ...childContext(instance.parent ?? null), ...instance.self?.getChildContext?.() } : {}
}

scripted['context-provider'] = provide
scripted['context-consumer'] = ({ of, children }) => children(readContext(of))
