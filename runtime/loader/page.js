// What the loader notes of the page as it starts, before the app's own scripts have run.

export const loaderAddress = /** @type {HTMLScriptElement} */ (document.currentScript).src

/** The browser's own `fetch`. The app may yet put a mock in its place. */
export const pageFetch = fetch.bind(window)
