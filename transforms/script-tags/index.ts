import { addressOf } from '../../core/linking/address.js'
import { writeDeclarations } from '../../core/linking/declarations.js'
import { NAMESPACE_FILE, namespaceOf } from '../../core/linking/namespace.js'
import { scriptListOf } from '../../core/linking/script-list.js'
import { isTagPath } from '../../core/project/tag-script.js'
import { DRAWING, ENGINE } from '../../core/packages/engine.js'
import type { Project } from '../../core/project/project.js'
import { isOwn } from '../../core/vendoring/holdings.js'
import { vendor } from '../../core/vendoring/index.js'
import { readManifest, type VendorScript } from '../../core/vendoring/manifest.js'
import { ourLines, pageScripts, type PageScripts } from './listed.js'
import { lateScriptsOf } from './late.js'
import { needsOf, riotFor } from './needs.js'
import { neededBy, orderScripts } from './order.js'
import { withList, withNewList, withoutScripts, type PageScript } from './page.js'
import { reportPolicy } from './policy.js'
import type { Linked } from './scripts.js'

/** Packages come after the namespace, and after the engine if they run on that. Tags come before the entry. */
function inPageOrder(
  scripts: Linked[],
  vendored: VendorScript[],
  { tags, closing }: Pick<PageScripts, 'tags' | 'closing'>,
): string[] {
  const paths = scripts.map(({ path }) => path)
  const namespace = paths.filter((path) => path === NAMESPACE_FILE)
  const forEngine = new Set([...neededBy(scripts, ENGINE), ...neededBy(scripts, DRAWING)])
  const engine = paths.filter((path) => forEngine.has(path))
  const rest = paths.filter((path) => path !== NAMESPACE_FILE && !forEngine.has(path))
  const [own, packages] = [vendored.filter(isOwn), vendored.filter((script) => !isOwn(script))].map((group) =>
    group.map(({ src }) => src),
  )
  const end = -Math.max(1, closing.length)
  return [...namespace, ...own!, ...engine, ...packages!, ...rest.slice(0, end), ...tags, ...rest.slice(end)]
}

/** Vendors the packages, and lists every script and tag in the page, in an order in which they can run. */
export async function scriptTags(project: Project, isWhole: boolean): Promise<void> {
  const { page } = project
  if (!page) return project.report('no-page', { file: 'index.html' }, 'there is no page to list the scripts in')
  const html = project.read(page)
  const list = scriptListOf(project)
  if (list.isBroken)
    return project.report('broken-markers', { file: page }, 'the comments round the list of scripts do not pair up')

  const namespace = namespaceOf(project)
  const wasVendored = new Set(readManifest(project).scripts.map(({ src }) => src))
  const found = pageScripts(project, list, wasVendored, namespace)
  const { all, tags, entries, closing } = found
  const scripts = orderScripts(project, found)
  const pods = all.some(({ usesPods }) => usesPods)
  if (project.diagnostics.some(({ code }) => code === 'still-a-module')) return

  if (tags.length) reportPolicy(project, page)
  const late = lateScriptsOf(project, all, entries)
  const needs = needsOf([...scripts, ...all.filter(({ path }) => isTagPath(path))], pods, late)
  const own = [...riotFor(all, tags, html), ...(pods ? ['pods' as const] : [])]
  const engine = all.find(({ path }) => path === DRAWING) ?? all.find(({ path }) => path === ENGINE)
  const vendored = await vendor(project, { needs, namespace, own, engine: [...(engine?.provides.keys() ?? [])][0] })

  const order = inPageOrder(scripts, vendored, { tags, closing })
  const integrities = new Map(vendored.map(({ src, integrity }) => [src, integrity]))
  const elements = order.map((name): PageScript => {
    const integrity = integrities.get(name)
    return { name, address: integrity ? name : addressOf(list.base, name), integrity, isTag: isTagPath(name) }
  })
  project.findings.scriptOrder = order
  const packages = needs.map(({ key }) => key)
  const places = new Map(order.map((path, at) => [path, at]))
  const listed = scripts.toSorted((a, b) => places.get(a.path)! - places.get(b.path)!)
  writeDeclarations(project, { namespace, pods, hasRiot: tags.length > 0, scripts: listed, packages }, isWhole)

  if (list.range) {
    const ours = ourLines(project, list, new Set([...order, ...wasVendored]))
    return project.write(page, withList(html, list, ours, elements))
  }
  const bundles = list.others.filter(({ path = '' }) => entries.includes(path))
  project.write(page, withNewList(withoutScripts(html, bundles), project.readOriginal(page) ?? html, elements))
}
