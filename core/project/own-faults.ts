/**
 * For a `catch` around a library that refuses with plain errors. JavaScript itself throws these two, at a mistake in
 * our code. Node gives its own a `code`.
 */
export const isOwnFault = (error: unknown): boolean =>
  (error instanceof TypeError || error instanceof ReferenceError) && !('code' in error)
