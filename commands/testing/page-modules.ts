// The scripts and tags of a migrated page, and which needs which.
import fs from 'node:fs'
import path, { posix } from 'node:path'
import { depthFirst } from '../../core/project/depth-first.js'
import { linksOf, type Links } from '../../core/linking/links.js'
import { namespaceOf } from '../../core/linking/namespace.js'
import { isTagPath } from '../../core/project/tag-script.js'
import { TAG_LOADER_FILE } from '../../core/packages/markers.js'
import { projectFromFolder } from '../../core/project/open.js'
import { openFolder, PAGE } from '../site/folder.js'
import { readParts } from '../build/page-parts.js'
import { parseIfValid, type Script } from '../../core/syntax/parse.js'
import { readManifest, type VendorScript } from '../../core/vendoring/manifest.js'

export interface PageModule extends Links {
  file: string
  script: Script
  /** Its place in the page. */
  index: number
}

export class PageModules {
  readonly namespace?: string
  readonly scripts = new Map<string, PageModule>()
  /** The file of each tag, by its name. */
  readonly tags = new Map<string, string>()
  readonly vendored: VendorScript[]
  private readonly providers = new Map<string, PageModule>()

  constructor(root: string) {
    const project = projectFromFolder(root)
    const { base } = openFolder(root)
    this.namespace = namespaceOf(project)
    this.vendored = readManifest(project).scripts.filter(({ src, onDemand }) => !onDemand && src !== TAG_LOADER_FILE)
    const parts = readParts(root, base, fs.readFileSync(path.join(root, PAGE), 'utf8')).scripts.flat()
    for (const [index, { file, text, kind }] of parts.entries()) {
      if (isTagPath(file)) this.tags.set(posix.basename(file, '.riot'), file)
      if (kind !== 'script' || file.startsWith('vendor/') || !project.has(file)) continue
      // vitest shows a syntax error if a test imports the file.
      const script = parseIfValid(file, text)
      if (script) this.add(script, index)
    }
  }

  private add(script: Script, index: number): void {
    const module = { ...linksOf(script, this.namespace), file: script.path, script, index }
    this.scripts.set(module.file, module)
    for (const key of module.provides.keys()) this.providers.set(key, module)
  }

  /** The scripts that one reads or names in a comment, in the page's order. */
  neededBy(file: string, { uses, after }: Links): PageModule[] {
    const named = after.map(({ specifier }) => this.scripts.get(posix.join(posix.dirname(file), specifier)))
    const all = new Set([...uses.map(({ key }) => this.providers.get(key)), ...named])
    return [...all]
      .flatMap((module) => (module && module.file !== file ? module : []))
      .sort((a, b) => a.index - b.index)
  }

  leadsTo(start: PageModule, file: string): boolean {
    return [...depthFirst([start], { next: (module) => this.neededBy(module.file, module) })].some(
      (module) => module.file === file,
    )
  }
}
