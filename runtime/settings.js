// The React that this app was written for. A few rules of timing and events differ between its versions.
export const reactVersion = 19
