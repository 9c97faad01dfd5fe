// Several helpers work through `ref`, and an element has only one.

/** @typedef {(node: Element | null) => unknown} RefCallback */

/**
 * `ref={ combine(first, second) }` calls each of them.
 * @param {RefCallback[]} refs
 * @returns {RefCallback}
 */
export const combine =
  (...refs) =>
  (node) =>
    refs.forEach((ref) => ref(node))
