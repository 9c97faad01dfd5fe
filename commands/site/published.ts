// Which files of a folder are for visitors: those on its list, and those that the app refers to.
import fs from 'node:fs'
import path, { posix } from 'node:path'
import { VENDOR_MANIFEST } from '../../core/packages/markers.js'
import { MEDIA, roleOf } from '../../core/project/file-roles.js'

const MAY_REFER = /\.(html?|riot|[cm]?js|css|svg|webmanifest)$/i
const DOUBTFUL =
  /\.(sqlite\d?|db|sql|dump|pem|key|p12|pfx|jks|log|bak|tfstate|sh|py|rb|php)$|^(server|backend|api|functions)[/.]|(^|\/)(id_(rsa|ed25519)|Dockerfile)|(secret|credential|service.?account|adminsdk)[^/]*$/i

/** Whether a file's name suggests that it belongs to a server. */
export const isDoubtful = (file: string): boolean => DOUBTFUL.test(file)

export const isForDevelopers = (file: string): boolean =>
  file === 'MIGRATION.md' || file === VENDOR_MANIFEST || (!!roleOf(file) && !file.startsWith('.well-known/'))

/** The paths that a text may name, from the top of the site or from its own folder. A folder ends in a slash. */
function pathsIn(text: string, file: string, base: string): string[] {
  const quoted = [...text.matchAll(/(["'`(])([^"'`()\n<>]{1,300})(?=["'`)])/g)].map((found) => found[2]!)
  return [...new Set([...quoted, ...text.split(/[\s"'`()<>,=]+/)])].flatMap((word) => {
    const address = word.replace(/^\$\{[^}]*\}/, '').replace(/([?#]|[^/]*\$\{).*/, '')
    const name = URL.parse(address, `http://site${base}${file}`)?.pathname ?? ''
    const fromTop = address.startsWith(base) ? address.slice(base.length) : address.replace(/^\.?\//, '')
    return address && !URL.canParse(address) ? [posix.normalize(fromTop), decoded(name.slice(base.length))] : []
  })
}

function decoded(name: string): string {
  try {
    return decodeURIComponent(name)
  } catch {
    return name
  }
}

/** `present` are all the files of `root`, and `listed` the files and folders that are known to be public. */
export function publishedAmong(root: string, base: string, present: string[], listed: string[]): Set<string> {
  const all = new Set(present)
  const isListed = (file: string): boolean =>
    listed.some((name) => name === file || (name.endsWith('/') && file.startsWith(name)))
  const published = new Set(present.filter(isListed))
  for (const file of published) {
    // A package's code names many files that are not the app's.
    if (!MAY_REFER.test(file) || file.startsWith('vendor/')) continue
    for (const name of pathsIn(fs.readFileSync(path.join(root, file), 'utf8'), file, base)) {
      // An address that is put together as the app runs shows only its folder.
      const isFolder = name.endsWith('/') && /\w/.test(name)
      const inside = isFolder ? present.filter((other) => other.startsWith(name) && MEDIA.test(other)) : []
      for (const found of all.has(name) ? [name] : inside) published.add(found)
    }
  }
  return published
}
