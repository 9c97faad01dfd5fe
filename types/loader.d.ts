// The names that runtime/loader/ reads without importing them.

/** Riot's small build, which the page loads first. The loader adds the functions of the compiler to it. */
declare const riot: import('../runtime/loader/index.js').PageRiot

/** Where Riot's compiler is, and its hash if it comes from a CDN. esbuild defines it when it bundles the loader. */
declare const COMPILER: { src: string; integrity?: string }

/** A hash of the loader's code. esbuild defines it too. */
declare const LOADER_VERSION: string
