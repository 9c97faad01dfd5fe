// Writes package.json. All that is the user's stays, in its order and with its indentation.
import path from 'node:path'
import { statOf } from '../../core/project/disk.js'
import { dependenciesOf, manifestIn, manifestOf, SETTINGS_VERSION, type Manifest } from '../../core/project/packages.js'
import { packageRoot } from '../../core/project/paths.js'
import type { Project } from '../../core/project/project.js'
import { needlessIn } from './dependencies.js'
import { leaveWorkspace } from './ranges.js'
import { rewriteScripts } from './scripts.js'

const FILE = 'package.json'
const TOOL = 'riot-migrate'

/** Where this copy of the tool came from. Its bare name would get whatever the registry has under it. */
function toolSource(): string {
  const owner = path.join(packageRoot, '../..')
  const isInstalled = path.basename(path.dirname(packageRoot)) === 'node_modules'
  const source = (isInstalled && dependenciesOf(manifestIn(owner))[TOOL]) || `file:${packageRoot}`
  if (!source.startsWith('file:')) return source
  const file = path.resolve(owner, source.slice('file:'.length))
  return `file:${(statOf(file) ? file : packageRoot).replaceAll(path.sep, '/')}`
}

/** `tools` are added at the versions that riot-migrate is tested with. */
export function writeManifest(project: Project, tools: string[]): void {
  const manifest: Manifest = project.has(FILE) ? manifestOf(project) : { private: true }
  manifest.scripts = rewriteScripts(project, manifest.scripts ?? {})
  if (tools.includes('eslint')) manifest.scripts.lint ??= 'eslint .'
  const needless = needlessIn(project, manifest)
  for (const name of needless) {
    delete manifest.dependencies?.[name]
    delete manifest.devDependencies?.[name]
  }
  if (project.destination) leaveWorkspace(project, manifest, project.destination)
  // vitest does not install beside older types.
  const nodeTypes = /\d+/.exec(dependenciesOf(manifest)['@types/node'] ?? '')?.[0]
  if (nodeTypes && !/^(20|22|2[4-9]|[3-9]\d)$/.test(nodeTypes)) tools = [...tools, '@types/node']
  const versions = dependenciesOf(manifestIn(packageRoot))
  const added = tools.map((name): [string, string] => [name, versions[name]!])
  if (!(TOOL in dependenciesOf(manifest))) added.push([TOOL, toolSource()])

  for (const field of ['dependencies', 'devDependencies'] as const) {
    const kept = Object.entries(manifest[field] ?? {}).filter(([name]) => !tools.includes(name))
    const all = field === 'dependencies' ? kept : [...kept, ...added].sort(([a], [b]) => (a < b ? -1 : 1))
    manifest[field] = all.length ? Object.fromEntries(all) : undefined
  }
  const { proxies } = project.layout
  if (proxies.length) manifest[TOOL] = { formatVersion: SETTINGS_VERSION, proxy: proxies }
  const indent = (project.has(FILE) && /^[ \t]+/m.exec(project.read(FILE))?.[0]) || 2
  project.keep(FILE, `${JSON.stringify(manifest, undefined, indent)}\n`)
}
