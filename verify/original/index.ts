import { build, type BuildFailure, type OutputFile } from 'esbuild'
import path from 'node:path'
import { InputError } from '../../diagnostics/input-error.js'
import { findInput, openInput } from '../../pipeline/input.js'
import type { MemoryProject } from '../../project/memory-project.js'
import type { OpenOptions } from '../../project/open.js'
import { nameAt, typeOf, type Site } from '../../site/folder.js'
import { nodeModules } from '../../vendoring/node-modules.js'
import { constantsOf } from './constants.js'
import { layOutStaticFiles } from './page.js'
import { projectPlugin, PROVIDED } from './plugin.js'

const FOLDER = '_original'

function hasAutomaticJsx(project: MemoryProject): boolean {
  const [major = Infinity, minor = 0] = project.versionOf('react')?.split('.').map(Number) ?? []
  return major > 16 || (major === 16 && minor >= 14)
}

async function bundle(project: MemoryProject, format: 'iife' | 'esm'): Promise<OutputFile[]> {
  const { base } = project.options
  try {
    const { outputFiles } = await build({
      stdin: {
        contents: project.layout.entries.map((entry) => `import ${JSON.stringify(entry)}`).join('\n'),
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
      define: constantsOf(project),
      inject: project.layout.provides.size ? [PROVIDED] : [],
      plugins: [projectPlugin(project), nodeModules(project.root)],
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

/** The React app as a site, built in memory for production. None of the project's own tooling is run. */
export async function bundleOriginal(folder: string, options: OpenOptions): Promise<Site> {
  const project = openInput(findInput(folder, options.entry, true), options, undefined)
  if (!project.entries.length) throw new InputError(`No entry was found in ${folder}. Name it with --entry.`)

  const outputs = await bundle(project, 'iife')
  const sheet = outputs.some((file) => path.basename(file.path) === 'app.css') ? `${FOLDER}/app.css` : undefined
  await layOutStaticFiles(project, `${FOLDER}/app.js`, sheet)
  for (const file of outputs) project.write(`${FOLDER}/${path.basename(file.path)}`, file.contents)

  const { base } = project.options
  return {
    base,
    fileAt(pathname) {
      const name = nameAt(pathname, base)
      return name && project.has(name) ? { body: Buffer.from(project.bytes(name)), type: typeOf(name) } : undefined
    },
  }
}
