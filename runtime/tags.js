// Loads the app's tags. The page lists their .riot files, and Riot compiles them in the browser.
import * as riot from 'riot'

/** @type {Promise<unknown>} */
const pageParsed = new Promise((resolve) => {
  if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', resolve)
  else resolve(undefined)
})

/** The browser's own `fetch`, noted before the app's scripts run. */
const pageFetch = fetch

/** @type {Promise<void> | undefined} */
let loading

/** Compiles and registers the page's tags, once. Mount a tag only after its promise has resolved. */
export function loadTags() {
  loading ??= compile()
  return loading
}

async function compile() {
  await pageParsed
  // Riot fetches the tags at once, and by now the app may have put a mock server in the place of `fetch`.
  const appFetch = fetch
  window.fetch = pageFetch
  // A production build has its tags compiled already, and its Riot has no `compile`.
  const compiled = riot.compile?.()
  window.fetch = appFetch
  return compiled
}
