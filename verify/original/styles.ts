import { createHash } from 'node:crypto'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { isStylePath } from '../../project/file-roles.js'
import type { Project } from '../../project/project.js'
import { walk } from '../../syntax/walk.js'

export interface Stylesheet {
  css: string
  /** The class names that a CSS module exports. */
  names?: Record<string, string>
}

/** The stylesheets whose exports a script uses: CSS modules, whatever their names. */
export function sheetsWithExports(project: Project, importer: string): string[] {
  const specifiers: string[] = []
  const script = project.script(importer)
  if (script)
    walk(script.ast, (node, parent) => {
      if (node.type === 'ImportDeclaration' && node.specifiers.length) specifiers.push(node.source.value)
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

function packageFolders(root: string): string[] {
  const above = path.dirname(root)
  return [path.join(root, 'node_modules'), ...(above === root ? [] : packageFolders(above))]
}

async function compileSass(project: Project, file: string, text: string): Promise<string> {
  const sass = await import('sass')
  const loadPaths = [project.root, path.join(project.root, 'src'), ...packageFolders(project.root)]
  // Sass looks for partials itself, so an alias has to be tried with each of its spellings.
  const findAliased = (url: string): URL | null => {
    const partial = path.posix.join(path.posix.dirname(url), `_${path.posix.basename(url)}`)
    const found = [url, partial, `${url}/index`, `${url}/_index`]
      .flatMap((name) => [name, `${name}.scss`, `${name}.sass`])
      .map((name) => project.resolve(project.entries[0]!, name))
      .find((resolution) => resolution.kind === 'file')
    return found ? pathToFileURL(path.join(project.root, found.path)) : null
  }
  const inFolder = (folder: string) => (url: string) =>
    url.startsWith('~') ? pathToFileURL(path.join(folder, url.slice(1))) : null
  return sass.compileString(text, {
    url: pathToFileURL(file),
    syntax: file.endsWith('.sass') ? 'indented' : 'scss',
    loadPaths,
    importers: [findAliased, ...loadPaths.map(inFolder)].map((findFileUrl) => ({ findFileUrl })),
    logger: sass.Logger.silent,
  }).css
}

async function compileLess(project: Project, filename: string, text: string): Promise<string> {
  const { default: less } = await import('less')
  const options = { filename, paths: packageFolders(project.root), rewriteUrls: 'all', math: 'always' } as const
  return (await less.render(text, options)).css
}

/** Names classes as Create React App does, which is one of the forms that the probe knows to be generated. */
async function scopeNames(project: Project, file: string, source: string): Promise<Stylesheet> {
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
  file: string,
  text: string,
  isModule: boolean,
): Promise<Stylesheet> {
  const css = /\.s[ac]ss$/i.test(file)
    ? await compileSass(project, file, text)
    : /\.less$/i.test(file)
      ? await compileLess(project, file, text)
      : text
  return isModule ? scopeNames(project, file, css) : { css }
}
