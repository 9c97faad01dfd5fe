import { buildSync } from 'esbuild'
import { createRequire } from 'node:module'
import { runPasses } from '../../commands/migrate/run.ts'
import { projectFromFiles } from '../../core/project/open.ts'
import { packageRoot } from '../../core/project/paths.ts'

/** Runs the named passes on one module, and returns its new `text` with the `project`. */
export async function transformModule(names, text, file = 'src/index.jsx') {
  const project = projectFromFiles({ [file]: text })
  await runPasses(project, { transforms: names })
  return { project, text: project.read(file) }
}

/** Runs a module as a bundler would have, and returns its exports. `loader: 'js'` refuses JSX. */
export function evaluate(contents, { loader = 'jsx', ...settings } = {}) {
  const stdin = { contents, loader, resolveDir: packageRoot }
  const { outputFiles } = buildSync({
    stdin,
    bundle: true,
    packages: 'external',
    format: 'cjs',
    write: false,
    ...settings,
  })
  const module = { exports: {} }
  new Function('module', 'exports', 'require', outputFiles[0].text)(
    module,
    module.exports,
    createRequire(import.meta.url),
  )
  return module.exports
}
