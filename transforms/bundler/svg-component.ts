import { parseFragment, type DefaultTreeAdapterTypes as Html } from 'parse5'
import { quoted } from '../../core/printing/quoted.js'
import { keyText } from './printing.js'

/** What drawing programs leave behind; React knows no such names. */
const isEditorName = (name: string): boolean => name === 'metadata' || /^(?!xlink:|xml:|xmlns:xlink$).*:/.test(name)

const camelCase = (name: string): string => name.replace(/[-:](.)/g, (_, letter: string) => letter.toUpperCase())

function styleObject(style: string): string {
  const declarations = style.split(/;(?![^(]*\))/).flatMap((declaration) => {
    const [name, value] = declaration.split(/:(.*)/s).map((part) => part.trim())
    return name && value ? `${keyText(name.startsWith('--') ? name : camelCase(name))}: ${quoted(value)}` : []
  })
  return `{{ ${declarations.join(', ')} }}`
}

function attributesOf({ attrs }: Html.Element): string[] {
  return attrs.flatMap(({ prefix, name: local, value }) => {
    const name = prefix ? `${prefix}:${local}` : local
    if (isEditorName(name)) return []
    if (name === 'style') return `style=${styleObject(value)}`
    const prop = name === 'class' ? 'className' : /^(data|aria)-/.test(name) ? name : camelCase(name)
    const text = value.replace(/\s*\n\s*/g, ' ')
    return /["&\\{}]/.test(text) ? `${prop}={${quoted(text)}}` : `${prop}="${text}"`
  })
}

const isElement = (node: Html.Node): node is Html.Element => 'tagName' in node

function linesOf(node: Html.ChildNode): string[] {
  if (isElement(node))
    return isEditorName(node.tagName)
      ? []
      : elementLines(node.tagName, attributesOf(node), node.childNodes.flatMap(linesOf))
  return 'value' in node && node.value.trim() ? [`{${quoted(node.value)}}`] : []
}

function elementLines(name: string, attributes: string[], children: string[]): string[] {
  const opening = [name, ...attributes].join(' ')
  return children.length ? [`<${opening}>`, ...children.map((line) => `  ${line}`), `</${name}>`] : [`<${opening} />`]
}

export const withSize = (attrs: Html.Element['attrs'], value: string): Html.Element['attrs'] => [
  ...attrs.filter(({ name }) => name !== 'width' && name !== 'height'),
  ...['width', 'height'].map((name) => ({ name, value })),
]

/** A JSX module that draws the image, as SVGR makes one. Nothing if the text holds no `<svg>`. */
export function svgComponent(svg: string, name: string, takesTitle: boolean, size?: string): string | undefined {
  const root = parseFragment(svg)
    .childNodes.filter(isElement)
    .find(({ tagName }) => tagName === 'svg')
  if (!root) return undefined
  if (size) root.attrs = withSize(root.attrs, size)
  const title = takesTitle ? root.childNodes.filter(isElement).find(({ tagName }) => tagName === 'title') : undefined
  const ownTitle = title?.childNodes.map((node) => ('value' in node ? node.value : '')).join('')
  const children = root.childNodes.filter((node) => node !== title).flatMap(linesOf)
  if (takesTitle) children.unshift('{title ? <title>{title}</title> : null}')
  const props = takesTitle ? `{ title${ownTitle ? ` = ${quoted(ownTitle)}` : ''}, ...props }` : 'props'
  const lines = elementLines('svg', [...attributesOf(root), '{...props}'], children)
  return `export default function ${name}(${props}) {\n  return (\n${lines.map((line) => `    ${line}\n`).join('')}  )\n}\n`
}
