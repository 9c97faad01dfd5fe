// Finds the tags that the page lists, and reads their text.
import { errorInTag } from './errors.js'
import { pageFetch } from './page.js'

/**
 * @typedef {object} TagFile
 * @property {string} address
 * @property {string} source Its text.
 */

/**
 * `riot-migrate serve` sends the tags' text with the page, which saves a request for each.
 * @type {Record<string, string>} The text of each tag, by its path.
 */
const sentWithPage = JSON.parse(document.getElementById('riot-migrate-tags')?.textContent ?? '{}')

/** @type {Map<string, Promise<TagFile>>} The requests that are under way, by address. */
const prefetched = new Map()

function tagAddresses() {
  return [...document.querySelectorAll('script[type="riot"]')].map((script) => {
    const written = script.getAttribute('src') || script.getAttribute('data-src')
    return new URL(String(written), document.baseURI).href
  })
}

/**
 * @param {string} address
 * @returns {Promise<TagFile>}
 */
async function fetchTag(address) {
  const sent = sentWithPage[address.slice(location.origin.length)]
  if (sent !== undefined) return { address, source: sent }
  const response = await pageFetch(address, { cache: 'no-cache' })
  if (!response.ok) {
    throw errorInTag(`The page loads this tag, but there is no such file (${response.status}).`, address)
  }
  return { address, source: await response.text() }
}

/** Starts the requests that the first `fetchTags()` will need. */
export function prefetchTags() {
  for (const address of tagAddresses()) prefetched.set(address, fetchTag(address))
  // `fetchTags()` reports a failure. Until then, this keeps it from counting as an unhandled rejection.
  Promise.allSettled(prefetched.values())
}

/** Each tag that the page lists now. */
export function fetchTags() {
  const requests = tagAddresses().map((address) => prefetched.get(address) ?? fetchTag(address))
  prefetched.clear()
  return Promise.all(requests)
}
