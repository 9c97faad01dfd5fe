/** An element has one `ref`. This makes one of several. */
export const combine =
  (...refs) =>
  (node) =>
    refs.forEach((ref) => ref(node))
