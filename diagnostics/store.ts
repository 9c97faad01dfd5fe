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
} satisfies Record<string, Explanation>
