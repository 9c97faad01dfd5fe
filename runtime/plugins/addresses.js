// React 19 blocks `javascript:` addresses in `href`, `src` and the like, since they may come from a visitor.

/** Stands in for such an address. The message is React's, which an app may look for. */
const BLOCKED = "javascript:throw new Error('React has blocked a javascript: URL as a security precaution.')"

/**
 * The address as text, unless it would run a script. Null leaves the attribute out.
 * @param {unknown} address
 */
export function safeAddress(address) {
  if (address == null || typeof address === 'boolean' || typeof address === 'function') return null
  const text = `${address}`
  const runsScript = URL.canParse(text) && new URL(text).protocol === 'javascript:'
  return runsScript ? BLOCKED : text
}
