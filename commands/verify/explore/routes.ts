// The routes that the app declares, and which of them have been seen.
import type { Screen } from '../snapshot.js'
import { RANK, simpleMove, type Move } from './moves.js'

const NOWHERE = 'no-such-page'

/** An address that a route matches. A parameter gets 1, the likeliest id. */
const addressFor = (route: string): string =>
  route
    .replace(/\/+/g, '/')
    .replace(/\/:[^/]*\?(?=\/|$)/g, '')
    .replace(/:[^/]+/g, '1')
    .replace(/(?<=^\/)\*$/, NOWHERE)
    .replace(/\/\*$|\?/g, '')

const patternFor = (route: string): RegExp =>
  new RegExp(
    `^${route
      .split('/')
      .filter(Boolean)
      .map((part) => (part.startsWith(':') ? '/[^/]+' : `/${part.replace(/\W/g, '\\$&')}`))
      .join('')}/?(\\?|$)`,
  )

export class Routes {
  private readonly declared: Set<string>
  private readonly visited = new Set<string>()
  private prefix = ''

  constructor(declared: string[]) {
    this.declared = new Set(declared)
  }

  note({ routes, routePrefix, address }: Screen): void {
    this.prefix = routePrefix ?? this.prefix
    for (const route of routes) this.declared.add(route)
    this.visited.add(address.slice(this.prefix.length))
  }

  /** A move to each route that no step has led to. */
  moves(): Move[] {
    return [...this.declared]
      .filter((route) => ![...this.visited].some((address) => patternFor(route).test(address)))
      .map((route) => (this.prefix + addressFor(route)).replace(/^\/*/, '/'))
      .map((goto) => simpleMove(`goto ${goto}`, RANK.route, { goto }))
  }
}
