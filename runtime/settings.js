// The React that this app was written for. A few rules of timing and events differ between its versions.
export const reactVersion = 19
// Whether changes made outside an event handler are batched too, as under createRoot, or applied at once.
export const alwaysBatch = true
// Whether onMounted waits until the page has been painted, as the effects that it stands for did.
export const lateMounted = false
