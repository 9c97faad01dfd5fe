import type { Node } from '@babel/types'
import { attributeOf, elementsOf, escapeHtml } from '../../core/project/html.js'
import { dottedName, literalText } from '../../core/project/imports.js'
import { fieldsOf } from '../../core/project/layout/values.js'
import type { Project } from '../../core/project/project.js'
import { parseIfValid } from '../../core/syntax/parse.js'
import { contains, walk } from '../../core/syntax/walk.js'
import type { Environment } from './environment.js'
import { expandTemplate, NeedsBuild } from './page-logic.js'

export const PAGE = 'index.html'

/** The ids of the elements that the entries look up. */
function containersOf(project: Project): string[] {
  const ids = new Set<string>()
  for (const script of project.entries.flatMap((entry) => project.script(entry) ?? []))
    walk(script.ast.program, (node) => {
      if (node.type !== 'CallExpression') return
      const [callee, name] = [dottedName(node.callee), literalText(node.arguments[0]) ?? '']
      if (callee === 'document.getElementById' && name) ids.add(name)
      if (callee === 'document.querySelector' && /^#[\w-]+$/.test(name)) ids.add(name.slice(1))
    })
  return [...ids]
}

/** Whether an inline module imports anything, or reads `import.meta`. */
function needsBundler(code: string): boolean {
  const script = parseIfValid('inline.js', code)
  const isImport = (node: Node): boolean =>
    node.type === 'Import' || ('source' in node && Boolean(node.source)) || dottedName(node) === 'import.meta'
  return Boolean(script && contains(script.ast.program, isImport))
}

/** Makes a page for a project that has none, as HtmlWebpackPlugin does. */
export function makePage(project: Project): void {
  const { pageOptions } = project.layout
  const title = typeof pageOptions?.title === 'string' ? pageOptions.title : pageOptions ? 'Webpack App' : 'App'
  const containers = containersOf(project).map((id) => `    <div id="${escapeHtml(id)}"></div>\n`)
  project.write(
    PAGE,
    `<!doctype html>\n<html>\n  <head>\n    <meta charset="utf-8">\n    <title>${escapeHtml(title)}</title>\n` +
      `    <meta name="viewport" content="width=device-width, initial-scale=1">\n  </head>\n  <body>\n${containers.join('')}  </body>\n</html>\n`,
  )
  project.page = PAGE
  if (!pageOptions) project.report('new-page', { file: PAGE }, 'No page was found, so this one is new.')
}

/** Fills in `%NAME%` and `<%= … %>`, and reports what in the page would need the build. */
export function fillPage(project: Project, page: string, environment: Environment): void {
  const text = project.read(page)
  const refuse = (offset: number, message: string): void =>
    project.report('build-step', { file: page, line: text.slice(0, offset).split('\n').length }, message)

  const { kind, pageOptions } = project.layout
  let filled = text
  if ((pageOptions || kind === 'create-react-app') && text.includes('<%'))
    try {
      filled = expandTemplate(text, {
        ...fieldsOf(pageOptions?.templateParameters),
        process: { env: environment.all },
        htmlWebpackPlugin: { options: { title: 'Webpack App', ...pageOptions } },
      })
    } catch (error) {
      if (!(error instanceof NeedsBuild)) throw error
      refuse(error.offset, `The template computes ${/<%[^]*?%>/.exec(text.slice(error.offset))?.[0]}.`)
    }
  filled = filled.replace(/%(\w+)%/g, (whole, name: string) => environment.textOf(name) ?? whole)

  for (const element of project.layout.kind === 'vite' ? elementsOf(text) : []) {
    const [code] = element.tagName === 'script' && attributeOf(element, 'type') === 'module' ? element.childNodes : []
    if (code && 'value' in code && needsBundler(code.value))
      refuse(
        element.sourceCodeLocation!.startOffset,
        'This inline script is bundled; move it to a file, and name that in src.',
      )
  }
  project.write(page, filled)
}
