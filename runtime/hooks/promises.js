// As in React, a component that has to wait throws a promise. This tells one from an error.

/** @type {(value: unknown) => value is PromiseLike<unknown>} */
export const isPromise = (value) => Boolean(Object(value).then)
