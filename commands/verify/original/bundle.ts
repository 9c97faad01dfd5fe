import { build, type BuildFailure, type Message, type OutputFile } from 'esbuild'
import path from 'node:path'
import { InputError } from '../../../core/diagnostics/input-error.js'
import type { MemoryProject } from '../../../core/project/memory-project.js'
import { nameAt, typeOf, type Site } from '../../site/folder.js'
import { isInPackage } from '../../../core/project/package-files.js'
import { LEFT_EMPTY, nodeModules } from '../../../core/vendoring/node-modules.js'
import { withoutRepeats } from './styles.js'
import { constantsOf } from './constants.js'
import { isClassic, layOutStaticFiles } from './page.js'
import { projectPlugin, PROVIDED, type MissingExports } from './plugin.js'

const FOLDER = '_original'

function hasAutomaticJsx(project: MemoryProject): boolean {
  const [major = Infinity, minor = 0] = project.versionOf('react')?.split('.').map(Number) ?? []
  return major > 16 || (major === 16 && minor >= 14)
}

interface Bundle {
  outputs: OutputFile[]
  format: 'iife' | 'esm'
  /** The modules of Node.js that the app itself imports, and that have no polyfill. */
  emptied: string[]
}

/** Adds the names that `errors` miss to `missing`, by file. Says whether any was new. */
function noteMissing(errors: Message[], missing: MissingExports): boolean {
  const found = errors.flatMap(({ text }) => {
    const [, file, name] = /^No matching export in "(.+)" for import "(.+)"$/.exec(text) ?? []
    return file && name && !missing.get(file)?.has(name) ? { file, name } : []
  })
  for (const { file, name } of found) missing.set(file, (missing.get(file) ?? new Set<string>()).add(name))
  return found.length > 0
}

async function bundle(project: MemoryProject, format: Bundle['format'], missing: MissingExports): Promise<Bundle> {
  const { base } = project.options
  try {
    const { outputFiles, warnings } = await build({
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
      plugins: [projectPlugin(project, missing), nodeModules(project.root)],
    })
    const own = warnings.filter(({ detail, location }) => detail === LEFT_EMPTY && !isInPackage(location?.file ?? ''))
    return { outputs: outputFiles, format, emptied: [...new Set(own.map(({ text }) => text))] }
  } catch (error) {
    const { errors } = error as Partial<BuildFailure>
    if (!errors) throw error
    if (noteMissing(errors, missing)) return bundle(project, format, missing)
    // Only a module may await at its top level; only a classic script may hold the sloppy code of old packages.
    if (format === 'iife') return bundle(project, 'esm', missing)
    const lines = errors.map(({ location, text }) => `  ${location ? `${location.file}:${location.line} ` : ''}${text}`)
    const lacksPackage = errors.some(({ text }) => /^Could not resolve "[^./]/.test(text))
    throw new InputError(
      `The original could not be bundled:\n${lines.join('\n')}\n` +
        `${lacksPackage ? 'Install its packages, or build' : 'Build'} it yourself and pass the result with --reference.`,
    )
  }
}

/** The React app as a site, built in memory for production. None of the project's own tooling is run. */
export async function bundleOriginal(project: MemoryProject): Promise<{ site: Site; emptied: string[] }> {
  const { outputs, format, emptied } = await bundle(project, 'iife', new Map())
  const sheet = outputs.some((file) => path.basename(file.path) === 'app.css') ? `${FOLDER}/app.css` : undefined
  await layOutStaticFiles(project, `${FOLDER}/app.js`, format === 'esm' || !isClassic(project), sheet)
  for (const file of outputs) {
    const name = `${FOLDER}/${path.basename(file.path)}`
    project.write(name, name === sheet && isClassic(project) ? withoutRepeats(file.text) : file.contents)
  }

  const { base } = project.options
  const site: Site = {
    base,
    fileAt(pathname) {
      const name = nameAt(pathname, base)
      return name && project.has(name) ? { body: Buffer.from(project.bytes(name)), type: typeOf(name) } : undefined
    },
  }
  return { site, emptied }
}
