import type { Explanation } from './diagnostic.js'

/** Thunks, object spread, decorators and the store. */
export const storeCodes = {
  'spread-kept': {
    severity: 'note',
    about:
      'An object spread defines properties, while Object.assign sets them. The two differ for getters and setters, ' +
      'for `__proto__` and for `super`, and Object.assign is out of reach where `Object` names something else.',
    remedy: 'Nothing is needed: every current browser runs object spread.',
  },
  'member-decorator': {
    severity: 'error',
    about:
      'Decorators need a compiler. One on a class becomes a plain call. What one on a method, field or parameter ' +
      'does depends on the compiler and its settings, so it is not guessed.',
    remedy: 'Write the effect out (an arrow function field in place of @autobind, say) and migrate again.',
  },
  'thunk-kept': {
    severity: 'note',
    about:
      'A thunk creator becomes a function that takes the store only if every use of it can be rewritten too. This ' +
      'one cannot, so it stays a thunk, and the store keeps the middleware that runs it.',
    remedy: 'It works as before; to have it converted, dispatch its result directly wherever it is used.',
  },
  'thunk-uses-unseen': {
    severity: 'warning',
    about:
      'A creator and its uses have to change together. The input has no entry, and nothing in it imports this ' +
      "creator's module, so any uses elsewhere still dispatch its result.",
    remedy: 'Run the transform on the whole project, or change `dispatch(load(3))` to `load(store, 3)` by hand.',
  },
  'thunk-middleware-kept': {
    severity: 'note',
    about:
      'No thunk is known to be left, but redux-thunk is removed only when every dispatched value is seen to be an ' +
      'action, and when it stands in a plain list of middleware.',
    remedy: 'If the app dispatches no functions, remove redux-thunk from the store by hand.',
  },
  'redux-kept': {
    severity: 'note',
    about:
      'The store of --store riot has what the redux package has, and no more. An app that uses Redux Toolkit, a ' +
      'store enhancer or other parts of Redux keeps Redux.',
    remedy: 'Nothing is needed: the app runs on Redux as before.',
  },
} satisfies Record<string, Explanation>
