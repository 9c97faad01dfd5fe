import { contentType } from 'mime-types'
import fs from 'node:fs'
import path from 'node:path'
import { InputError } from '../../core/diagnostics/input-error.js'
import { MANIFEST } from '../../core/folders/manifest.js'
import { readPublicList } from '../../core/folders/public-list.js'
import { PAGE } from '../../core/packages/markers.js'
import { entriesOf } from '../../core/project/disk.js'
import { attributeOf, elementsOf } from '../../core/project/html.js'
import { Published, References } from './published.js'

export { PAGE }

export interface SiteFile {
  body: Buffer
  type: string
}

/** A static site: what `serve` sends, what `build` reads, and what `verify` opens. */
export interface Site {
  /** The address under which the page expects to be served, with a slash at both ends. */
  base: string
  /** The file at a URL's path, still percent-encoded. */
  fileAt(pathname: string): SiteFile | undefined
}

export const typeOf = (name: string): string =>
  name.endsWith('.riot') ? 'text/plain; charset=utf-8' : contentType(path.extname(name)) || 'application/octet-stream'

/** The real path of a file in `root`. Nothing outside it is given, whether by `..` or a link, and no dotfile. */
export function fileInside(root: string, relative: string): string | undefined {
  const isHidden = (name: string): boolean => name.startsWith('.') && name !== '.well-known'
  try {
    const file = fs.realpathSync(path.join(root, relative))
    const inside = path.relative(fs.realpathSync(root), file)
    if (path.isAbsolute(inside) || inside.split(path.sep).some(isHidden)) return undefined
    return fs.statSync(file).isFile() ? file : undefined
  } catch {
    return undefined
  }
}

/** The file name that a URL's path stands for under `base`. */
export function nameAt(pathname: string, base: string): string | undefined {
  if (!`${pathname}/`.startsWith(base)) return undefined
  try {
    const name = decodeURIComponent(pathname.slice(base.length))
    return name === '' || name.endsWith('/') ? name + PAGE : name
  } catch {
    return undefined
  }
}

/** Reads the base from the page: it is what precedes a file's name in the address of a script. */
function baseOf(root: string): string {
  const elements = elementsOf(fs.readFileSync(path.join(root, PAGE), 'utf8'))
  const declared = elements.find(({ tagName }) => tagName === 'base')
  const page = new URL((declared && attributeOf(declared, 'href')) ?? '/', 'http://site')
  for (const script of elements.filter(({ tagName }) => tagName === 'script')) {
    const url = URL.parse(attributeOf(script, 'src') ?? 'data:,', page.href)
    if (url?.origin !== page.origin) continue
    for (let end = 0; end >= 0; end = url.pathname.indexOf('/', end + 1)) {
      const base = url.pathname.slice(0, end + 1)
      if (fileInside(root, nameAt(url.pathname, base) ?? '')) return base
    }
  }
  return '/'
}

export interface FolderSite extends Site {
  /** The files that are for visitors, if the folder has a list. Without one, all are. */
  published?: Published
  references: References
}

export function openFolder(root: string): FolderSite {
  if (!fs.existsSync(root)) throw new InputError(`There is no folder ${root}.`)
  if (!fileInside(root, PAGE))
    throw new InputError(`${root} has no ${PAGE}, so it is not a site that a browser can open.`)
  const base = baseOf(root)
  const list = readPublicList(root)
  const references = new References(root, base, new Set(filesOf(root)))
  const published = list && new Published(references, list)
  return {
    base,
    published,
    references,
    fileAt(pathname) {
      const name = nameAt(pathname, base)
      const file = name && (published?.has(name) ?? true) && fileInside(root, name)
      return file ? { body: fs.readFileSync(file), type: typeOf(name) } : undefined
    },
  }
}

/** The names of the site's files, sorted, without dotfiles, packages, and builds that were written inside it. */
export function filesOf(root: string, folder = ''): string[] {
  return entriesOf(path.join(root, folder))
    .sort((left, right) => (left.name < right.name ? -1 : 1))
    .flatMap((entry) => {
      const name = path.posix.join(folder, entry.name)
      if (!entry.isDirectory()) return fileInside(root, name) ? [name] : []
      const isAnotherSite = fs.existsSync(path.join(root, name, MANIFEST))
      return entry.name === 'node_modules' || entry.name === '.git' || isAnotherSite ? [] : filesOf(root, name)
    })
}
