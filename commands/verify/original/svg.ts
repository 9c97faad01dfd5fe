import { serialize } from 'parse5'
import { elementsOf } from '../../../core/project/html.js'
import { withSize } from '../../../transforms/bundler/svg-component.js'

const camelCase = (name: string): string => name.replace(/[-:](\w)/g, (_, letter: string) => letter.toUpperCase())

function propOf(name: string, value: string): [string, unknown] {
  if (name === 'class') return ['className', value]
  if (name !== 'style') return [/^(data|aria)-/.test(name) ? name : camelCase(name), value]
  const declarations = value.split(';').map((declaration) => declaration.split(/:(.*)/s).map((part) => part.trim()))
  return [
    name,
    Object.fromEntries(
      declarations.filter(([property]) => property).map(([property, text]) => [camelCase(property!), text]),
    ),
  ]
}

/** The source of a React component that draws an SVG file, as SVGR's would. */
export function svgComponent(svg: string, size?: string): string {
  const elements = elementsOf(svg)
  const root = elements.find(({ tagName }) => tagName === 'svg')
  if (!root) throw new Error('the file has no <svg> element')
  if (size) root.attrs = withSize(root.attrs, size)
  // JSX has no white space between its lines.
  for (const element of elements)
    element.childNodes = element.childNodes.filter((node) => !('value' in node) || node.value.trim())
  const props = {
    ...Object.fromEntries(
      root.attrs.map(({ prefix, name, value }) => propOf(prefix ? `${prefix}:${name}` : name, value)),
    ),
    dangerouslySetInnerHTML: { __html: serialize(root) },
  }
  return `import React from 'react'
    const draw = ({ children, ...props }, ref) => React.createElement('svg', { ...${JSON.stringify(props)}, ...props, ref })
    export default React.forwardRef ? React.forwardRef(draw) : (props) => draw(props, null)`
}
