import * as riot from 'riot'

const pageParsed = new Promise((resolve) =>
  document.readyState === 'loading' ? document.addEventListener('DOMContentLoaded', resolve) : resolve(),
)

const pageFetch = fetch

let loading

/** Compiles the page's tags, once. A production build has them compiled already, and no compiler. */
export const loadTags = () => (loading ??= compile())

async function compile() {
  await pageParsed
  // Riot fetches the tags at once, and by now the app may have put a mock server in the place of `fetch`.
  const appFetch = fetch
  window.fetch = pageFetch
  const compiled = riot.compile?.()
  window.fetch = appFetch
  return compiled
}
