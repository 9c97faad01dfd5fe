import { posix } from 'node:path'
import { attributeOf, elementsOf, localAddress } from '../core/project/html.js'
import type { Transform } from './transform.js'

/** Keeps a project that still has its bundler working when a transform has changed its entry's extension. */
export const followEntries: Transform = (project) => {
  const { page, layout } = project
  for (const entry of project.entries) {
    const [before, now] = [project.locate({ file: entry }).file, entry].map((path) => posix.basename(path))
    if (before === now) continue
    if (layout.kind === 'webpack' && layout.entries.some((specifier) => specifier.endsWith(before!)))
      project.report('stale-config', { file: layout.config! }, `${before} is now ${now}.`)
    if (!page) continue
    const html = project.read(page)
    const isEntry = (address = ''): boolean => posix.basename(localAddress(address)?.path ?? '') === before
    const place = elementsOf(html).find((element) => isEntry(attributeOf(element, 'src')))?.sourceCodeLocation?.attrs
      ?.src
    if (!place) continue
    const start = html.lastIndexOf(posix.extname(before!), place.endOffset)
    project.write(page, html.slice(0, start) + posix.extname(now!) + html.slice(start + posix.extname(before!).length))
  }
}
