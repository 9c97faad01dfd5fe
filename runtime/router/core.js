// The parts of the app's own router package that need no React. The migration writes this for the version it finds.
export { createPath, createSearchParams, isRouteErrorResponse } from 'react-router'
export { matchPath, matchRoutes, parsePath, resolvePath } from 'react-router'
export const version = [7, 12, 0]
