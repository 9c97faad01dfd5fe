// What the page's scripts and tags need from `vendor/`.
import { posix } from 'node:path'
import { globalMembersIn } from '../../core/linking/globals.js'
import { codeIn } from '../../core/linking/script-list.js'
import { COMPILER_API } from '../../core/packages/markers.js'
import { attributeOf, elementsOf } from '../../core/project/html.js'
import { placeOf } from '../../core/project/project.js'
import { parseIfValid } from '../../core/syntax/parse.js'
import { isPackageKey, mergeNeeds, type Need } from '../../core/vendoring/needs.js'
import type { OwnScript } from '../../core/vendoring/own-scripts.js'
import type { Linked } from './scripts.js'

/** Riot needs its compiler at hand if the app calls it, or if the page gives a tag markup for its slots. */
export function riotFor(all: Linked[], tags: string[], html: string): OwnScript[] {
  if (!tags.length && !all.some(({ usesRiot }) => usesRiot)) return []
  const names = new Set(tags.map((path) => posix.basename(path, '.riot')))
  const elements = elementsOf(html)
  const hasSlots = elements.some(
    (element) =>
      names.has(attributeOf(element, 'is') ?? element.tagName) &&
      element.childNodes.some((node) => 'tagName' in node || ('value' in node && node.value.trim())),
  )
  const inPage = elements.flatMap(codeIn).flatMap((code) => parseIfValid('page.js', code) ?? [])
  const users = [...inPage, ...all.filter(({ usesRiot }) => usesRiot).map(({ script }) => script)]
  const compiles = users.some((script) => globalMembersIn(script, 'riot').some((name) => COMPILER_API.includes(name)))
  return [hasSlots || compiles ? 'compiler' : 'riot']
}

/**
 * What the scripts ask of packages. A package runs before the app unless that could be noticed: when the app loads
 * it on demand, as the `late` scripts do, or sets up globals before it first uses it.
 */
export function needsOf(scripts: Linked[], pods: boolean, late: Set<Linked>): Need[] {
  const uses: Need[] = []
  let afterGlobals = false
  for (const linked of scripts) {
    const { script, path, after, deferred, setsGlobals, uses: links } = linked
    const own = links
      .filter(({ key }) => isPackageKey(key))
      .map(({ key, members, when, node }) => {
        const lazy = afterGlobals || when !== 'load' || (deferred && !pods) || late.has(linked)
        return { start: node.start!, key, members, lazy, place: placeOf(script, node) }
      })
    const forEffect = after
      .filter(({ specifier }) => !specifier.startsWith('.'))
      .map(({ specifier, start }) => ({
        start,
        key: `vendor/${specifier}`,
        members: [],
        lazy: false,
        place: { file: path },
      }))
    uses.push(...[...own, ...forEffect].sort((a, b) => a.start - b.start))
    afterGlobals ||= setsGlobals
  }
  // The user may have given the app a package by a script of their own.
  const provided = new Set(scripts.flatMap(({ provides }) => [...provides.keys()]))
  return mergeNeeds(uses.filter(({ key }) => !provided.has(key)))
}
