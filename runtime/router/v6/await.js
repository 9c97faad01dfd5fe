// Shows a promise from a loader once it has settled. The nearest suspense boundary shows its fallback until then.
import { use } from '../../compat/suspense.js'
import { createContext, readContext } from '../../hooks/context.js'
import { element, scripted } from '../../hooks/elements.js'
import { resultOf } from '../routing.js'
import { useCaught } from './route-error.js'

const OutcomeContext = createContext({})

export const useAsyncValue = () => readContext(OutcomeContext).value
export const useAsyncError = () => readContext(OutcomeContext).error

function outcomeOf(promise) {
  if (!promise?.then) return { value: promise }
  // Version 6 notes the result on the promises of `defer`.
  if ('_data' in promise) return { value: promise._data }
  try {
    return { value: use(promise) }
  } catch (error) {
    if (error === promise) throw error
    // A navigation has cut it short, and will replace this content.
    if (error?.message === 'Deferred data aborted') throw new Promise(() => {})
    return { error }
  }
}

const Resolved = ({ children }) => resultOf(children, useAsyncValue())

export function Await({ resolve, errorElement, children }) {
  const outcome = outcomeOf(resolve)
  const error = useCaught(outcome.error, [resolve])
  if (error === undefined) return element(OutcomeContext, { value: outcome }, element(Resolved, { children }))
  if (!errorElement) throw error
  return element(OutcomeContext, { value: { error } }, errorElement)
}
scripted['router-await'] = Await
