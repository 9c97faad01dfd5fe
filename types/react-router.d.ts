// The app's own router package. Only runtime/router/core.js imports it, to pass on what core.d.ts describes.
declare module 'react-router' {
  const core: typeof import('../runtime/router/core.js')
  export = core
}
