import { build, type BuildFailure, type OutputFile } from 'esbuild'
import MagicString from 'magic-string'
import fs from 'node:fs'
import path, { posix } from 'node:path'
import { roleOf } from '../../project/file-roles.js'
import type { MemoryProject } from '../../project/memory-project.js'
import { projectFromFolder, type OpenOptions } from '../../project/open.js'
import { fileInside, nameAt, PAGE, typeOf, type Site } from '../../site/folder.js'
import { InputError } from '../../diagnostics/input-error.js'
import { attributeOf, elementsOf, parsePage } from '../../site/page.js'
import { projectPlugin } from './plugin.js'

const FOLDER = '_original'
const DEFAULT_PAGE = '<!doctype html><html><head></head><body><div id="root"></div></body></html>'

function hasAutomaticJsx(project: MemoryProject): boolean {
  const [major = Infinity, minor = 0] = project.versionOf('react')?.split('.').map(Number) ?? []
  return major > 16 || (major === 16 && minor >= 14)
}

async function bundle(project: MemoryProject, format: 'iife' | 'esm'): Promise<OutputFile[]> {
  const { base } = project.options
  const env = { NODE_ENV: 'production', PUBLIC_URL: base.slice(0, -1) }
  const viteEnv = { MODE: 'production', PROD: true, DEV: false, SSR: false, BASE_URL: base }
  try {
    const { outputFiles } = await build({
      stdin: {
        contents: project.entries.map((entry) => `import ${JSON.stringify(`./${entry}`)}`).join('\n'),
        resolveDir: project.root,
      },
      absWorkingDir: project.root,
      outfile: path.join(project.root, FOLDER, 'app.js'),
      publicPath: base + FOLDER,
      bundle: true,
      write: false,
      format,
      logLevel: 'silent',
      jsx: hasAutomaticJsx(project) ? 'automatic' : 'transform',
      tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
      // A package's `sideEffects: false` must not drop the entry of a project that says so of itself.
      ignoreAnnotations: true,
      define: {
        'process.env.NODE_ENV': '"production"',
        'process.env': JSON.stringify(env),
        'import.meta.env': JSON.stringify(viteEnv),
        'import.meta.hot': 'undefined',
        'module.hot': 'undefined',
        global: 'globalThis',
      },
      plugins: [projectPlugin(project)],
    })
    return outputFiles
  } catch (error) {
    const { errors } = error as Partial<BuildFailure>
    if (!errors) throw error
    // Only a module may await at its top level; only a classic script may hold the sloppy code of old packages.
    if (format === 'iife') return bundle(project, 'esm')
    const lines = errors.map(({ location, text }) => `  ${location ? `${location.file}:${location.line} ` : ''}${text}`)
    throw new InputError(
      `The original could not be bundled:\n${lines.join('\n')}\n` +
        'Install its packages, or build it yourself and pass the result with --reference.',
    )
  }
}

/** The project's page, with the bundle in place of the scripts that its own build would have supplied. */
function pageOf(project: MemoryProject, isStatic: (name: string) => boolean, hasStyles: boolean): string {
  const { base } = project.options
  const html = (project.page ? project.read(project.page) : DEFAULT_PAGE).replaceAll('%PUBLIC_URL%', base.slice(0, -1))
  const page = new MagicString(html)
  const elements = elementsOf(parsePage(html))
  for (const element of elements.filter(({ tagName }) => tagName === 'script')) {
    const source = attributeOf(element, 'src')
    if (!source || /^([a-z]+:)?\/\//i.test(source)) continue
    const name = posix.join('.', source.split('?')[0]!.replace(base, '/'))
    if (project.entries.includes(name) || roleOf(name) || !isStatic(name))
      page.remove(element.sourceCodeLocation!.startOffset, element.sourceCodeLocation!.endOffset)
  }
  const [head, body] = ['head', 'body'].map(
    (name) => elements.find(({ tagName }) => tagName === name)?.sourceCodeLocation,
  )
  const bodyEnd = body?.endTag?.startOffset ?? html.length
  if (hasStyles)
    page.appendLeft(head?.endTag?.startOffset ?? bodyEnd, `<link rel="stylesheet" href="${base}${FOLDER}/app.css">`)
  return page.appendLeft(bodyEnd, `<script type="module" src="${base}${FOLDER}/app.js"></script>`).toString()
}

/** The React app as a site, built in memory for production. None of the project's own tooling is run. */
export async function bundleOriginal(folder: string, options: OpenOptions): Promise<Site> {
  if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new InputError(`There is no folder ${folder}.`)
  const project = projectFromFolder(folder, options)
  if (!project.entries.length) throw new InputError(`No entry was found in ${folder}. Name it with --entry.`)

  const files = new Map(
    (await bundle(project, 'iife')).map((file) => [
      `${FOLDER}/${path.basename(file.path)}`,
      Buffer.from(file.contents),
    ]),
  )
  const roots = ['public', posix.dirname(project.page ?? '.')].map((name) => path.join(project.root, name))
  const staticFile = (name: string): string | undefined => roots.map((root) => fileInside(root, name)).find(Boolean)
  files.set(PAGE, Buffer.from(pageOf(project, (name) => !!staticFile(name), files.has(`${FOLDER}/app.css`))))

  const { base } = project.options
  return {
    base,
    fileAt(pathname) {
      const name = nameAt(pathname, base) ?? ''
      const file = staticFile(name)
      const body = files.get(name) ?? (file && fs.readFileSync(file))
      return body ? { body, type: typeOf(name) } : undefined
    },
  }
}
