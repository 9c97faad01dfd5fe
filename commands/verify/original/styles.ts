import type { ImportDeclaration } from '@babel/types'
import { createHash } from 'node:crypto'
import path from 'node:path'
import { isStylePath } from '../../../core/project/file-roles.js'
import type { Project } from '../../../core/project/project.js'
import { walk } from '../../../core/syntax/walk.js'
import type { Pipeline } from '../../../transforms/bundler/styles/pipeline.js'

export interface Stylesheet {
  css: string
  /** The Sass or Less files that went into it. */
  parts: string[]
  /** The class names that a CSS module exports. */
  names?: Record<string, string>
}

/** The stylesheets whose exports a script uses: CSS modules, whatever their names. */
export function sheetsWithExports(project: Project, importer: string): string[] {
  const specifiers: string[] = []
  const script = project.script(importer)
  if (script)
    walk(script.ast, (node, parent) => {
      const isUsed = ({ local }: ImportDeclaration['specifiers'][number]): boolean =>
        Boolean(script.program.scope.getBinding(local.name)?.referenced)
      if (node.type === 'ImportDeclaration' && isStylePath(node.source.value) && node.specifiers.some(isUsed))
        specifiers.push(node.source.value)
      const isRequire =
        node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name === 'require'
      if (isRequire && parent?.type !== 'ExpressionStatement' && node.arguments[0]?.type === 'StringLiteral')
        specifiers.push(node.arguments[0].value)
    })
  return specifiers.filter(isStylePath).flatMap((specifier) => {
    const found = project.resolve(importer, specifier)
    return found.kind === 'file' ? [found.path] : []
  })
}

/** Names classes as Create React App does, which is one of the forms that the probe knows to be generated. */
async function scopeNames(project: Project, file: string, source: string): Promise<Omit<Stylesheet, 'parts'>> {
  const [{ default: postcss }, { default: modules }] = await Promise.all([import('postcss'), import('postcss-modules')])
  let names: Record<string, string> = {}
  const plugin = modules({
    generateScopedName: (name, from) =>
      `module_${name.replace(/[^\w-]/g, '-')}__${createHash('sha256').update(path.relative(project.root, from)).digest('hex').slice(0, 5)}`,
    getJSON: (_, json) => (names = json),
  })
  const { css } = await postcss([plugin]).process(source, { from: file })
  return { css, names }
}

export async function compileStylesheet(
  project: Project,
  pipeline: Pipeline,
  file: string,
  isModule: boolean,
): Promise<Stylesheet> {
  const { css, parts } = await pipeline.toCss(file)
  return { parts, ...(isModule ? await scopeNames(project, path.join(project.root, file), css) : { css }) }
}

/** Keeps the copies of a sheet apart, of which esbuild would take only the last. */
export const COPY = '?copy='

/** webpack took a sheet at its first import. esbuild starts each file of its output with a comment that names it. */
export function withoutRepeats(css: string): string {
  const parts = css.split(/^(?=\/\* [^\n!]+ \*\/$)/m)
  const gists = parts.map((part) => part.replace(/\?(copy=\S*|css) \*\//, ' */').trim())
  return parts.filter((_, index) => gists.indexOf(gists[index]!) === index).join('')
}
