import { addressOf } from '../../core/linking/address.js'
import { writeDeclarations } from '../../core/linking/declarations.js'
import { NAMESPACE_FILE, namespaceOf } from '../../core/linking/namespace.js'
import { scriptListOf } from '../../core/linking/script-list.js'
import { isTagPath } from '../../core/project/tag-script.js'
import type { Project } from '../../core/project/project.js'
import { vendor } from '../../core/vendoring/index.js'
import { readManifest } from '../../core/vendoring/manifest.js'
import { ourLines, pageScripts } from './listed.js'
import { lateScriptsOf } from './late.js'
import { needsOf, riotFor } from './needs.js'
import { orderScripts } from './order.js'
import { withList, withNewList, withoutScripts, type PageScript } from './page.js'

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

  const late = lateScriptsOf(project, all, entries)
  const needs = needsOf([...scripts, ...all.filter(({ path }) => isTagPath(path))], pods, late)
  const own = [...riotFor(all, tags, html), ...(pods ? ['pods' as const] : [])]
  const vendored = await vendor(project, { needs, namespace, own })

  const paths = scripts.map(({ path }) => path)
  const [first, rest] = paths[0] === NAMESPACE_FILE ? [paths.slice(0, 1), paths.slice(1)] : [[], paths]
  const end = -Math.max(1, closing.length)
  const order = [...first, ...vendored.map(({ src }) => src), ...rest.slice(0, end), ...tags, ...rest.slice(end)]
  const integrities = new Map(vendored.map(({ src, integrity }) => [src, integrity]))
  const elements = order.map((name): PageScript => {
    const integrity = integrities.get(name)
    return { name, address: integrity ? name : addressOf(list.base, name), integrity, isTag: isTagPath(name) }
  })
  project.findings.scriptOrder = order
  const packages = needs.map(({ key }) => key)
  writeDeclarations(project, { namespace, pods, hasRiot: tags.length > 0, scripts, packages }, isWhole)

  if (list.range) {
    const ours = ourLines(project, list, new Set([...order, ...wasVendored]))
    return project.write(page, withList(html, list, ours, elements))
  }
  const bundles = list.others.filter(({ path = '' }) => entries.includes(path))
  project.write(page, withNewList(withoutScripts(html, bundles), project.readOriginal(page) ?? html, elements))
}
