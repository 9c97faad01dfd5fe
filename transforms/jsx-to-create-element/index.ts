import { ElementPrinter, spaceAfter } from '../../core/printing/create-element.js'
import { Edits } from '../../core/syntax/edits.js'
import { isJsx } from '../../core/syntax/jsx.js'
import type { Script } from '../../core/syntax/parse.js'
import { walk } from '../../core/syntax/walk.js'
import type { Transform } from '../transform.js'
import { factoryFor, jsxSettingsOf, type JsxSettings } from './factory.js'

/** The script's text with all its JSX as calls. For a single node, use an `ElementPrinter`. */
export function withoutJsx(script: Script, settings?: JsxSettings): string {
  const edits = new Edits(script)
  let printer: ElementPrinter | undefined
  walk(script.ast.program, (node) => {
    if (!isJsx(node)) return true
    printer ??= new ElementPrinter(edits, factoryFor(edits, settings))
    edits.replaceNode(node, spaceAfter(script.text[node.start! - 1] ?? '') + printer.print(node))
    return false
  })
  return edits.toString()
}

/** `<a href={url}>…</a>` becomes `React.createElement('a', { href: url }, …)`. */
export const jsxToCreateElement: Transform = (project) => {
  const settings = jsxSettingsOf(project)
  for (const path of project.sources()) {
    const script = project.read(path).includes('<') && project.script(path)
    const text = script && project.attempt(path, () => withoutJsx(script, settings))
    if (text && text !== script.text) project.write(path, text)
  }
}
