// What the page of a migrated app has beyond the browser's and Riot's own types.
import 'riot'

declare global {
  interface Window {
    /** runtime/namespace.js creates it. It holds the exports of each module, by key. */
    App: Record<string, unknown>
  }
}

declare module 'riot' {
  /** The loader adds it. A production build has no loader. */
  export const compile: (() => Promise<void>) | undefined
}
