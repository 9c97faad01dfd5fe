import * as riot from 'riot'

const pageParsed = new Promise((resolve) =>
  document.readyState === 'loading' ? document.addEventListener('DOMContentLoaded', resolve) : resolve(),
)

/** Compiles the page's tags. A production build has them compiled already, and no compiler. */
export const loadTags = () => pageParsed.then(() => riot.compile?.())
