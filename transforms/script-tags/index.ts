import { posix } from 'node:path'
import { addressOf } from '../../core/linking/address.js'
import { writeDeclarations } from '../../core/linking/declarations.js'
import { NAMESPACE_FILE, namespaceOf } from '../../core/linking/namespace.js'
import { isTagPath } from '../../core/linking/tag-script.js'
import { COMPILER_API } from '../../core/packages/markers.js'
import { attributeOf, elementsOf } from '../../core/project/html.js'
import { placeOf, type Project } from '../../core/project/project.js'
import { vendor } from '../../core/vendoring/index.js'
import { isPackageKey, mergeNeeds, type Need } from '../../core/vendoring/needs.js'
import type { OwnScript } from '../../core/vendoring/own-scripts.js'
import { orderScripts } from './order.js'
import { hasBrokenMarkers, scriptPathsIn, withoutScripts, withScripts, type PageScript } from './page.js'
import { belongsWith, readLinked, type Linked } from './scripts.js'

/** Vendors the packages, and lists every script and tag in the page, in an order in which they can run. */
export async function scriptTags(project: Project, isWhole: boolean): Promise<void> {
  const { page } = project
  if (!page) return project.report('no-page', { file: 'index.html' }, 'there is no page to list the scripts in')
  let html = project.read(page)
  if (hasBrokenMarkers(html))
    return project.report('broken-markers', { file: page }, 'the comments round the list of scripts do not pair up')

  const { listed, others } = scriptPathsIn(html)
  const base = baseOf(project, listed ?? [])
  const fileAt = (address: string): string =>
    posix.join('.', address.startsWith(base) ? address.slice(base.length) : address)
  const known = listed?.length ? listed.map(fileAt).filter((path) => project.has(path)) : project.findings.scriptOrder
  const entries = listed?.length ? known.filter((path) => !isTagPath(path)).slice(-1) : project.entries
  if (!listed) html = withoutScripts(html, (address) => entries.includes(fileAt(address)))

  const namespace = namespaceOf(project)
  const tags = project.paths().filter(isTagPath)
  const [inOrder, elsewhere] = [new Set([...known, ...entries]), new Set(others.map(fileAt))]
  const isWanted = (path: string): boolean => inOrder.has(path) || !elsewhere.has(path)
  const candidates = new Set([...project.sources(), ...known.filter((path) => !path.startsWith('vendor/')), ...tags])
  const belongs = listed?.length ? belongsWith(known) : () => true
  const all = readLinked(project, [...candidates].filter(isWanted), namespace).filter(
    (linked) => inOrder.has(linked.path) || isTagPath(linked.path) || belongs(linked),
  )
  const scripts = orderScripts(project, all, known, entries)
  const pods = all.some(({ usesPods }) => usesPods)
  if (project.diagnostics.some(({ code }) => code === 'still-a-module')) return

  const needs = needsOf([...scripts, ...all.filter(({ path }) => isTagPath(path))], pods)
  const vendored = await vendor(project, {
    needs,
    namespace,
    own: [...riotFor(all, tags, html), ...(pods ? ['pods' as const] : [])],
  })

  const paths = scripts.map(({ path }) => path)
  const [first, rest] = paths[0] === NAMESPACE_FILE ? [paths.slice(0, 1), paths.slice(1)] : [[], paths]
  const order = [...first, ...vendored.map(({ src }) => src), ...rest.slice(0, -1), ...tags, ...rest.slice(-1)]
  const integrities = new Map(vendored.map(({ src, integrity }) => [src, integrity]))
  const elements = order.map((path): PageScript => {
    const integrity = integrities.get(path)
    return integrity ? { address: path, integrity } : { address: addressOf(base, path), isTag: isTagPath(path) }
  })
  project.findings.scriptOrder = order
  const packages = needs.map(({ key }) => key)
  writeDeclarations(project, { namespace, pods, hasRiot: tags.length > 0, scripts, packages }, isWhole)
  project.write(page, withScripts(html, project.readOriginal(page) ?? html, elements))
}

/** Riot needs its compiler at hand if the app calls it, or if the page gives a tag markup for its slots. */
function riotFor(all: Linked[], tags: string[], html: string): OwnScript[] {
  if (!tags.length && !all.some(({ usesRiot }) => usesRiot)) return []
  const names = new Set(tags.map((path) => posix.basename(path, '.riot')))
  const hasSlots = elementsOf(html).some(
    (element) =>
      names.has(attributeOf(element, 'is') ?? element.tagName) &&
      element.childNodes.some((node) => !('value' in node) || node.value.trim()),
  )
  const call = new RegExp(`\\briot\\??\\.(${COMPILER_API.join('|')})\\b`)
  return [
    hasSlots || [html, ...all.map(({ script }) => script.text)].some((text) => call.test(text)) ? 'compiler' : 'riot',
  ]
}

/** The base that was asked for, or else the one that the page's addresses have already. */
function baseOf(project: Project, listed: string[]): string {
  const asked = addressOf(project.options.base, '')
  if (asked !== '/') return asked
  for (const address of listed) {
    const parts = address.split('/')
    const index = parts.findIndex((_, from) => project.has(parts.slice(from).join('/')))
    if (index >= 0)
      return parts
        .slice(0, index)
        .map((part) => `${encodeURIComponent(part)}/`)
        .join('')
  }
  return asked
}

/**
 * What the scripts ask of packages. A package runs before the app unless that could be noticed: when the app loads
 * it on demand, or sets up globals before it first uses it.
 */
function needsOf(scripts: Linked[], pods: boolean): Need[] {
  const uses: Need[] = []
  let afterGlobals = false
  for (const { script, path, after, deferred, setsGlobals, uses: links } of scripts) {
    const own = links
      .filter(({ key }) => isPackageKey(key))
      .map(({ key, members, when, node }) => {
        const lazy = afterGlobals || when !== 'load' || (deferred && !pods)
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
  return mergeNeeds(uses)
}
