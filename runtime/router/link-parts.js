// What the links of all versions have in common.

/**
 * @typedef {object} AnchorProps The props of an `<a>` that a link looks at. It passes all others on.
 * @property {(event: MouseEvent) => void} [onClick]
 * @property {string} [target]
 */

const MAIN_BUTTON = 0

/**
 * Whether a click on a link is for the router. Others are the browser's: they open a tab or a window, or download.
 * @param {Partial<MouseEvent>} event
 * @param {string | undefined} target That attribute of the link.
 */
export function isPlainClick({ button = MAIN_BUTTON, metaKey, altKey, ctrlKey, shiftKey }, target) {
  const hasModifier = metaKey || altKey || ctrlKey || shiftKey
  const opensHere = !target || target === '_self'
  return button === MAIN_BUTTON && !hasModifier && opensHere
}

/** @param {unknown[]} names */
export const joinClasses = (...names) => names.filter(Boolean).join(' ')
