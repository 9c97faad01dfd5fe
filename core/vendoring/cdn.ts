import { isFunction } from '@babel/types'
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path, { posix } from 'node:path'
import { postOrder } from '../project/depth-first.js'
import type { Installed } from '../packages/installed.js'
import { keyOf } from '../project/origins.js'
import { parseIfValid } from '../syntax/parse.js'
import { walk } from '../syntax/walk.js'

/** A classic script that a package ships. */
export interface BrowserFile {
  installed: Installed
  file: string
  global: string
  /** Packages whose globals it reads. */
  externals: string[]
}

/** Browser files that a package.json does not point to, or whose wrapper is not the usual one. */
const KNOWN: Record<string, { file: string; global: string; externals?: string[] }> = {
  react: { file: 'umd/react.production.min.js', global: 'React' },
  'react-dom': { file: 'umd/react-dom.production.min.js', global: 'ReactDOM', externals: ['react'] },
  lodash: { file: 'lodash.min.js', global: '_' },
  moment: { file: 'min/moment.min.js', global: 'moment' },
  'prop-types': { file: 'prop-types.min.js', global: 'PropTypes' },
}

/** The pinned address of a package's file, and the hash of the installed copy. */
export function cdnScript({ folder, name, version }: Installed, file: string): { src: string; integrity: string } {
  const hash = createHash('sha384').update(fs.readFileSync(path.join(folder, file)))
  return {
    src: `https://cdn.jsdelivr.net/npm/${name}@${version}/${file}`,
    integrity: `sha384-${hash.digest('base64')}`,
  }
}

/**
 * Of the packages that the app uses, those that can come from a CDN, each after the ones that it reads. One that
 * has another of them built in cannot, since the page would have two copies.
 */
export function browserFilesOf(packages: Installed[]): BrowserFile[] {
  const files = new Map(packages.map((installed) => [installed.name, browserFileOf(installed)]))
  function isUsable(found: BrowserFile | undefined, depth = 0): found is BrowserFile {
    if (!found || depth > files.size) return false
    const builtIn = Object.keys(found.installed.dependencies ?? {}).filter((name) => !found.externals.includes(name))
    return (
      !builtIn.some((name) => files.has(name)) && found.externals.every((name) => isUsable(files.get(name), depth + 1))
    )
  }
  const usable = [...files.values()].filter((found) => isUsable(found))
  return postOrder(usable, ({ externals }) => externals.map((name) => files.get(name)!))
}

function browserFileOf(installed: Installed): BrowserFile | undefined {
  const { folder, name, unpkg, jsdelivr } = installed
  const { registry = '', access } = installed.publishConfig ?? {}
  // The CDN has only npm's public packages.
  if (installed.private || access === 'restricted' || !/^$|npmjs/.test(registry)) return undefined
  const exists = (file: string): boolean => fs.existsSync(path.join(folder, file))
  const known = KNOWN[name]
  if (known && exists(known.file)) return { installed, externals: [], ...known }
  const declared = [jsdelivr, unpkg].find((field) => typeof field === 'string') ?? `dist/${posix.basename(name)}.min.js`
  // The declared file is often the development build, with the production one beside it.
  const file = [declared.replace(/\.js$/, '.min.js'), declared].map(posix.normalize).find(exists)
  const wrapper = file && readUmdWrapper(fs.readFileSync(path.join(folder, file), 'utf8'))
  return wrapper ? { installed, file, ...wrapper } : undefined
}

/** What a UMD wrapper requires, and the global that it sets. Nothing if the script is not plainly of that kind. */
function readUmdWrapper(text: string): Pick<BrowserFile, 'global' | 'externals'> | undefined {
  const body = parseIfValid('umd.js', text)?.ast.program.body ?? []
  const expression = body.length === 1 && body[0]!.type === 'ExpressionStatement' ? body[0]!.expression : undefined
  const call = expression?.type === 'UnaryExpression' ? expression.argument : expression
  if (call?.type !== 'CallExpression' || !isFunction(call.callee) || !isFunction(call.arguments.at(-1)))
    return undefined

  const [globals, externals] = [new Set<string | undefined>(), new Set<string>()]
  walk(call.callee, (node) => {
    if (node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression') globals.add(keyOf(node.left))
    const isRequire =
      node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name === 'require'
    if (isRequire && node.arguments[0]?.type === 'StringLiteral') externals.add(node.arguments[0].value)
  })
  globals.delete('exports')
  const [global] = globals
  return global && globals.size === 1 ? { global, externals: [...externals] } : undefined
}
