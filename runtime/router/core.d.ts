// What core.js may export. The migration writes that file anew for each app, with the names that its helpers use,
// taken from the version of React Router that it has: see core/packages/router-core.ts.
import type { History } from './follow-history.js'
import type { Location, Path, To } from './routing.js'
import type { Match as OlderMatch, Pattern as OlderPattern } from './v5/router.js'
import type { Match, RouteObject } from './v6/router.js'
import type { SearchParamsInit } from './v6/search-params.js'

export declare const version: [major: number, minor: number, patch: number]

export function createBrowserHistory(options: object): History
export function createHashHistory(options: object): History
export function createMemoryHistory(options: object): History
export function createPath(path: To): string

// Versions 4 and 5.
export function createLocation(to: To, state?: unknown, key?: string | null, from?: Location): Location
export function generatePath(pattern: string | undefined, params: object): string
export function locationsAreEqual(first: Location, second: Location): boolean
export function matchPath(pathname: string, pattern: OlderPattern | string | string[]): OlderMatch | null

// Versions 6 and 7.
export function matchPath(pattern: string | { path: string }, pathname: string): Omit<Match, 'route'> | null
export function createSearchParams(init?: SearchParamsInit): URLSearchParams
export function isRouteErrorResponse(error: unknown): error is { status: number; statusText: string }
export function matchRoutes(routes: RouteObject[], location: Partial<Location>): Match[] | null
export function parsePath(address: string): Partial<Path>
export function resolvePath(to: To, fromPathname?: string): Path
