// Finds the packages of React and of the bundler that nothing needs any more.
import path from 'node:path'
import { partsOf } from '../../core/linking/keys.js'
import { roleOf } from '../../core/project/file-roles.js'
import { dependenciesOf, manifestIn, type Manifest } from '../../core/project/packages.js'
import type { Project } from '../../core/project/project.js'
import { packageNameOf } from '../../core/project/resolver.js'
import { isScriptPath } from '../../core/syntax/parse.js'
import { readManifest } from '../../core/vendoring/manifest.js'

const OF_REACT =
  /^(react(-(dom|is|redux|router.*|helmet.*|scripts|app-.*|dev-utils|test-renderer|hot-loader|refresh|addons-.*))?|connected-react-router|create-react-class|prop-types|redux-thunk|styled-components|@emotion\/(react|styled)|@types\/(react.*|jest|styled-components)|@testing-library\/.*|(@wojtekmaj\/)?enzyme.*)$/
const OF_BUNDLER =
  /^(vite(-.*)?|@vitejs\/.*|@vitest\/.*|@tailwindcss\/vite|(.*[-/])?webpack(-.*)?|.*-loader|mini-css-extract-plugin|parcel.*|@craco\/.*|customize-cra|@?babel[-/].*|(ts-)?jest(-.*)?|(node-)?sass|less|typescript)$/
const OLD_CONFIG = /(^|\/)(vite|vitest|craco|jest|babel|webpack)[^/]*$|^(config|scripts)\/|^config-overrides|setupProxy/
const SPECIFIER = /(?:\b(?:from|import|require|mock)\s*\(?\s*)['"]([^'".\s][^'"\s]*)['"]/g

/** By their text, since some of the files are in a syntax that only their own tools read. */
export const packagesImportedBy = (project: Project, files: string[]): Set<string> =>
  new Set(files.flatMap((file) => [...project.read(file).matchAll(SPECIFIER)].map(([, name]) => packageNameOf(name!))))

export const toolingScripts = (project: Project): string[] =>
  project.tooling().filter((file) => isScriptPath(file) && roleOf(file) !== 'type declarations')

const installedManifest = ({ root }: Project, name: string): Manifest | undefined =>
  manifestIn(path.join(root, 'node_modules', name))

/** The scripts that stay in the folder, are none of the app's or its old build's, and still run: a server, say. */
function otherScripts(project: Project): string[] {
  const folders = project.entries.map((entry) => `${entry.split('/')[0]}/`)
  const isOther = (file: string): boolean =>
    !project.isUsed(file) && !OLD_CONFIG.test(file) && !folders.some((folder) => file.startsWith(folder))
  const files = project.destination ? [] : project.paths().filter((file) => isScriptPath(file) && isOther(file))
  return files.filter((file) => /^(configuration)?$/.test(roleOf(file) ?? ''))
}

export function needlessIn(project: Project, manifest: Manifest): Set<string> {
  const names = Object.keys(dependenciesOf(manifest))
  const words = new Set(Object.values(manifest.scripts ?? {}).flatMap((script) => script.split(/[\s"'&|;=]+/)))
  const { scripts = [], exports = {} } = readManifest(project) ?? {}
  const asked = Object.keys(exports).map((key) => packageNameOf(partsOf(key)[1]!.split('>')[0]!))
  const inPage = [...asked, ...scripts.flatMap(({ packages }) => packages)]
  const imported = packagesImportedBy(project, [...toolingScripts(project), ...otherScripts(project)])
  const settings = project
    .tooling()
    .flatMap((file) => (file.startsWith('.eslintrc') ? project.read(file) : []))
    .join()
  const usesBabel = [...words].some((word) => /^@?babel\b/.test(word))

  function isNeeded(name: string): boolean {
    const { bin } = installedManifest(project, name) ?? {}
    const commands = [name, ...(typeof bin === 'object' ? Object.keys(bin) : name === 'typescript' ? ['tsc'] : [])]
    return (
      inPage.includes(name) ||
      imported.has(name) ||
      commands.some((command) => words.has(command)) ||
      (/babel/.test(name) && (usesBabel || settings.includes(name)))
    )
  }
  const kept = new Set(names.filter((name) => !(OF_REACT.test(name) || OF_BUNDLER.test(name)) || isNeeded(name)))
  for (const name of kept) {
    const { peerDependencies = {}, peerDependenciesMeta = {} } = installedManifest(project, name) ?? {}
    for (const peer of Object.keys(peerDependencies)) if (!peerDependenciesMeta[peer]?.optional) kept.add(peer)
  }
  return new Set(names.filter((name) => !kept.has(name)))
}
