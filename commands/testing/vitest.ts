// `riot-migrate/vitest`: lets tests import the scripts and tags of a migrated app as modules.
import fs from 'node:fs'
import path, { posix } from 'node:path'
import { isTagPath } from '../../core/project/tag-script.js'
import { ownPackage } from '../../core/packages/installed.js'
import { relativeTo } from '../../core/project/disk.js'
import { parseScript } from '../../core/syntax/parse.js'
import { CLASSIC, LINK, linkModule, Modules } from './as-module.js'
import { PageModules } from './page-modules.js'

export interface PluginOptions {
  /** Packages that tests mock or share with the app. The app then gets these from node_modules, and not `vendor/`. */
  packages?: string[]
}

/** As much of Vite's `Plugin` as this is. */
export interface Plugin {
  name: string
  enforce: 'pre'
  configResolved(config: { root: string }): void
  watchChange(): void
  resolveId(id: string): string | undefined
  load(id: string): string | undefined
  transform(code: string, id: string): { code: string; map: string } | undefined
}

export function riotMigrate({ packages = [] }: PluginOptions = {}): Plugin {
  let root = '.'
  let known: PageModules | undefined
  const page = (): PageModules => (known ??= new PageModules(root))

  /** Riot and Pods that the page takes from a CDN are the same as those that come with riot-migrate. */
  function classicModule(src: string): string {
    const name = posix.basename(decodeURIComponent(src))
    const file = URL.canParse(src) ? path.join(ownPackage(/^[a-z]+/.exec(name)![0]).folder, name) : path.join(root, src)
    const given = [fs.readFileSync(file, 'utf8'), file].map((text) => JSON.stringify(text))
    return `import vm from 'node:vm'\nvm.runInThisContext(${given.join(', ')})`
  }

  return {
    name: 'riot-migrate',
    enforce: 'pre',
    configResolved: (config) => void (root = config.root),
    watchChange: () => void (known = undefined),
    resolveId: (id) => (id === LINK || id.startsWith(CLASSIC) ? id : undefined),
    load: (id) =>
      id === LINK
        ? linkModule(page().namespace)
        : id.startsWith(CLASSIC)
          ? classicModule(id.slice(CLASSIC.length))
          : undefined,
    transform(code, id) {
      if (id.startsWith('\0')) return undefined
      const file = relativeTo(root, id.replace(/\?.*/, ''))
      const [modules, listed] = [new Modules(page(), packages), page().scripts.get(file)]
      if (isTagPath(file)) {
        const tag = modules.ofTag(file, code)
        return { code: tag.code, map: JSON.stringify(tag.map) }
      }
      const edits = listed && modules.ofScript(listed, parseScript(file, code))
      return edits && { code: edits.toString(), map: edits.generateMap({ hires: 'boundary', source: id }).toString() }
    },
  }
}
