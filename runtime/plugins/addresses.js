/** Stands in for an address that would run a script. The message is React's, which an app may look for. */
const BLOCKED = "javascript:throw new Error('React has blocked a javascript: URL as a security precaution.')"

/** The address, unless it would run a script. */
export function safeAddress(address) {
  if (address == null || /^(bool|func)/.test(typeof address)) return null
  return URL.canParse(address) && new URL(address).protocol === 'javascript:' ? BLOCKED : `${address}`
}
