// Gives the migrated app what its developers need: package.json, and the settings of vitest, ESLint and the editor.
import { jsonIn } from '../../core/project/json.js'
import type { Project } from '../../core/project/project.js'
import { packagesImportedBy, toolingScripts } from './imported.js'
import { configureEslint } from './eslint.js'
import { writeManifest } from './manifest.js'
import { buildFolderOf } from './replacements.js'
import { VITEST_CONFIG, vitestConfig } from './vitest-config.js'
import type { Transform } from '../transform.js'

function configureEditor(project: Project): void {
  // The project's own takes the declarations in, since they lie among its sources.
  if (project.has('jsconfig.json') && !project.destination) return
  const config = {
    compilerOptions: { target: 'ESNext', module: 'Preserve', skipLibCheck: true, types: ['vitest/globals'] },
    exclude: ['node_modules', 'vendor', buildFolderOf(project)],
  }
  project.keep('jsconfig.json', `${JSON.stringify(config, undefined, 2)}\n`)
}

/** Yarn and npm 6 let peer dependencies conflict, and today's npm would refuse to install such a project. */
function configureNpm(project: Project): void {
  const textOf = (path: string): string => (project.has(path) ? project.read(path) : '')
  const lockfile = jsonIn(textOf('package-lock.json')) as { lockfileVersion?: number } | undefined
  const wasLenient =
    project.has('yarn.lock') || lockfile?.lockfileVersion === 1 || /^legacy-peer-deps *= *true/m.test(textOf('.npmrc'))
  // The project's own file may hold a token, and is neither copied nor changed.
  if (wasLenient && (project.destination || !project.has('.npmrc'))) project.keep('.npmrc', 'legacy-peer-deps=true\n')
}

export const workspace: Transform = (project) => {
  if (!project.findings.scriptOrder.length) return
  const vendored = project.findings.vendored.flatMap(({ packages }) => packages)
  const ofTests = packagesImportedBy(project, toolingScripts(project), vendored)
  // vitest takes the first of several configurations, and the project's own is for the React app.
  const config = project.paths().find((path) => /^vitest\.config\.[cm]?[jt]s$/.test(path) && !project.destination)
  project.keep(config?.replace(/.*\.c[jt]s$/, VITEST_CONFIG) ?? VITEST_CONFIG, vitestConfig(project, ofTests))
  configureEditor(project)
  configureNpm(project)
  const forEslint = configureEslint(project)
  if (project.destination) project.keep('.gitignore', `node_modules\n${buildFolderOf(project)}\n`)
  writeManifest(project, ['vitest', 'jsdom', ...forEslint])
}
