// What the other helpers have to know of the React app that this one was made from.

/**
 * The major version of its React. A few rules of timing and events differ between versions.
 * @type {number}
 */
export const reactVersion = 19

/**
 * Its whole version, which packages read.
 * @type {string}
 */
export const reactRelease = '19.0.0'

/**
 * Whether changes made outside an event handler are batched too, as under `createRoot`, or applied at once.
 * @type {boolean}
 */
export const alwaysBatch = true

/**
 * Whether a compat tag's `onMounted` waits until the page has been painted, as the effect that it stands for did.
 * @type {boolean}
 */
export const lateMounted = false
