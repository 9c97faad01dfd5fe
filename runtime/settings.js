// The React that this app was written for. A few rules of timing and events differ between its versions.
export const reactVersion = 19
// Whether onMounted waits until the page has been painted, as the effects that it stands for did.
export const lateMounted = false
