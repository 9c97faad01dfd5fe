// Finds what may be the address of a file in a page, a sheet, a script or a tag. Each is parsed, so comments never count.
import type { Node } from '@babel/types'
import type { Attribute } from '@riotjs/parser'
import { posix } from 'node:path'
import postcss, { CssSyntaxError } from 'postcss'
import valueParser from 'postcss-value-parser'
import { attributeOf, elementsOf, localAddress, type HtmlElement } from '../project/html.js'
import { dottedName } from '../project/imports.js'
import { keyOf } from '../project/origins.js'
import { attributesOf, nodesOf, parseTagIfValid } from '../project/tags.js'
import { isScriptPath, parseIfValid } from '../syntax/parse.js'
import { childrenOf } from '../syntax/walk.js'
import { codeIn } from './script-list.js'
import { isTagPath } from '../project/tag-script.js'

/**
 * `loads`: the browser asks for it as it reads the page or the sheet. `asks`: the app does, once its code runs or a link
 * is followed. `names`: it is a string, and may be anything.
 */
export type Use = 'loads' | 'asks' | 'names'

export interface Address {
  /** Of an address that is put together as the app runs, only its folder. */
  text: string
  use: Use
  /** It is the first argument of a function, which may ask for it. */
  isArgument?: boolean
}

const ADDRESS_ATTRIBUTES = ['src', 'href', 'srcset', 'poster', 'data', 'data-src']
/** The browser's functions whose first argument is an address. */
const REQUESTS = ['fetch', 'importScripts', 'Worker', 'SharedWorker', 'Audio', 'Request', 'URL']

const folderOf = (start: string): string => start.slice(0, start.lastIndexOf('/') + 1)

function isRequest(callee: Node): boolean {
  const name = dottedName(callee)?.replace(/^(window|self|globalThis)\./, '') ?? ''
  return callee.type === 'Import' || REQUESTS.includes(name) || name === 'navigator.serviceWorker.register'
}

/** Whether the value of `child` is, or is a part of, an address that `parent` asks for. */
function isAskedBy(parent: Node, child: Node, isParentAsked: boolean): boolean {
  switch (parent.type) {
    case 'CallExpression':
    case 'NewExpression':
      return child === parent.arguments[0] && (isParentAsked || isRequest(parent.callee))
    case 'AssignmentExpression':
      return child === parent.right && ['src', 'href'].includes(keyOf(parent.left) ?? '')
    case 'ImportDeclaration':
    case 'ExportAllDeclaration':
    case 'ExportNamedDeclaration':
      return child === parent.source
    case 'ConditionalExpression':
      return isParentAsked && child !== parent.test
    case 'BinaryExpression':
      return isParentAsked && parent.operator === '+'
    case 'LogicalExpression':
    case 'ExpressionStatement':
      return isParentAsked
    default:
      return false
  }
}

function firstArgumentOf(node: Node): Node | undefined {
  if (node.type !== 'CallExpression' || dottedName(node.callee)?.startsWith('console.')) return undefined
  return node.arguments[0]
}

function textOf(node: Node): string | undefined {
  if (node.type === 'StringLiteral') return node.value
  if (node.type !== 'TemplateLiteral') return undefined
  // A value at the very start is the app's base.
  const part = node.quasis[0]!.value.cooked || node.quasis.length === 1 ? node.quasis[0]! : node.quasis[1]!
  const text = part.value.cooked ?? ''
  return part.tail || /[?#]/.test(text) ? text : folderOf(text)
}

/** The addresses in a tree of code. `isAsked` says that its value is one that the app asks for. */
export function addressesInCode(root: Node, isAsked = false): Address[] {
  const addresses: Address[] = []
  const pending: [Node, boolean][] = [[root, isAsked]]
  const firstArguments = new Set<Node | undefined>()
  for (const [node, isNodeAsked] of pending) {
    const text = textOf(node)
    if (text) addresses.push({ text, use: isNodeAsked ? 'asks' : 'names', isArgument: firstArguments.has(node) })
    firstArguments.add(firstArgumentOf(node))
    for (const child of childrenOf(node)) pending.push([child, isAskedBy(node, child, isNodeAsked)])
  }
  return addresses
}

/** Code that does not parse does not run, and so asks for nothing. */
function inScript(code: string, isAsked = false): Address[] {
  const statements = parseIfValid('script.js', code)?.ast.program.body ?? []
  return statements.flatMap((statement) => addressesInCode(statement, isAsked))
}

function inSheet(css: string): Address[] {
  const addresses: Address[] = []
  function readValue(value: string, isImport: boolean): void {
    valueParser(value).walk((node) => {
      const takesAddresses = node.type === 'function' && /^(url|(-webkit-)?image-set)$/i.test(node.value)
      const [first] = takesAddresses ? node.nodes : []
      const texts = takesAddresses ? node.nodes.filter(({ type }) => type === 'string') : []
      if (first?.type === 'word') texts.push(first)
      if (isImport && node.type === 'string') texts.push(node)
      for (const { value: text } of texts) addresses.push({ text, use: 'loads' })
    })
  }
  try {
    postcss.parse(css).walk((node) => {
      if (node.type === 'decl') readValue(node.value, false)
      if (node.type === 'atrule' && node.name === 'import') readValue(node.params, true)
    })
  } catch (error) {
    if (!(error instanceof CssSyntaxError)) throw error
  }
  return addresses
}

function inAttribute(name: string, value: string, use: Use): Address[] {
  if (name === 'style') return inSheet(value)
  if (!ADDRESS_ATTRIBUTES.includes(name)) return [{ text: value, use: 'names' }]
  const texts = name === 'srcset' ? value.split(',').map((candidate) => candidate.trim().split(/\s/)[0]!) : [value]
  return texts.map((text) => ({ text, use }))
}

function inElement(element: HtmlElement): Address[] {
  const { tagName, attrs, childNodes } = element
  const use = tagName === 'a' || tagName === 'area' ? 'asks' : 'loads'
  const addresses = [
    ...attrs.flatMap(({ name, value }) => inAttribute(name, value, use)),
    ...codeIn(element).flatMap((code) => inScript(code)),
  ]
  if (tagName === 'style') addresses.push(...childNodes.flatMap((node) => ('value' in node ? inSheet(node.value) : [])))
  // The picture that other sites show with a link to this one.
  if (tagName === 'meta' && /:image$/.test(attributeOf(element, 'property') ?? attributeOf(element, 'name') ?? ''))
    addresses.push({ text: attributeOf(element, 'content') ?? '', use: 'asks' })
  return addresses
}

function inTagAttribute({ name = '', value = '', valueStart = 0, expressions = [] }: Attribute): Address[] {
  const [first] = expressions
  const written = first ? folderOf(value.slice(0, first.start - valueStart)) : value
  const isAsked = ADDRESS_ATTRIBUTES.includes(name)
  const computed = expressions.flatMap(({ text }) => inScript(`(${text})`, isAsked))
  return [...inAttribute(name, written, 'asks'), ...computed]
}

function inTag(source: string): Address[] {
  const tag = parseTagIfValid(source)
  if (!tag) return []
  const inTemplate = nodesOf(tag).flatMap((node) => {
    const expressions = 'expressions' in node ? (node.expressions ?? []) : []
    return [...attributesOf(node).flatMap(inTagAttribute), ...expressions.flatMap(({ text }) => inScript(`(${text})`))]
  })
  return [...inTemplate, ...inSheet(tag.css?.text?.text ?? ''), ...inScript(tag.javascript?.text?.text ?? '')]
}

/** The icons and pictures of a web app's manifest. */
function inWebManifest(json: string): Address[] {
  const addresses: Address[] = []
  try {
    JSON.parse(json, (key, value: unknown) => {
      if (key === 'src' && typeof value === 'string') addresses.push({ text: value, use: 'asks' })
      return value
    })
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error
  }
  return addresses
}

/** The addresses in a file. `read` is called only for the kinds of file that can hold any. */
export function addressesIn(file: string, read: () => string): Address[] {
  if (isScriptPath(file)) return inScript(read())
  if (isTagPath(file)) return inTag(read())
  if (/\.css$/i.test(file)) return inSheet(read())
  if (/\.(html?|svg)$/i.test(file)) return elementsOf(read()).flatMap(inElement)
  return /(^|\/)manifest\.json$|\.webmanifest$/.test(file) ? inWebManifest(read()) : []
}

/** The paths that an address in `file` may stand for: from that file's folder, and from the page's. */
export function pathsAt(address: string, file: string, base: string): string[] {
  const path = localAddress(address)?.path
  if (path === undefined) return []
  if (path.startsWith('/')) return [posix.join('.', path.startsWith(base) ? path.slice(base.length) : path)]
  return [...new Set([posix.join(posix.dirname(file), path), posix.join('.', path)])]
}
