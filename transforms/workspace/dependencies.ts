// Finds the packages of React and of the bundler that nothing needs any more.
import { partsOf } from '../../core/linking/keys.js'
import { folderDisk } from '../../core/project/disk.js'
import { dependenciesOf, installedFolder, readJson, type Manifest } from '../../core/project/packages.js'
import type { Project } from '../../core/project/project.js'
import { packageNameOf } from '../../core/project/resolver.js'
import { Shell, type ShellCommand } from '../../core/project/shell.js'
import { stringsInJson } from '../../core/project/strings.js'
import { isBundler, toolCallOf } from '../../core/project/tool-calls.js'
import { readManifest } from '../../core/vendoring/manifest.js'
import { isLegacyConfig, namesIn } from './eslint-settings.js'
import { otherScripts, packagesImportedBy, scriptsNamedBy, toolingScripts, unusedScripts } from './imported.js'

const OF_REACT =
  /^(react(-(dom|is|redux|router.*|helmet.*|scripts|app-.*|dev-utils|test-renderer|hot-loader|refresh|addons-.*))?|connected-react-router|create-react-class|prop-types|redux-thunk|styled-components|@emotion\/(react|styled)|@types\/(react.*|jest|styled-components)|@testing-library\/.*|(@wojtekmaj\/)?enzyme.*)$/
const OF_WEBPACK = /^((.*[-/])?webpack(-.*)?|.*-loader|mini-css-extract-plugin)$/
const OF_VITE = /^(vite(-.*)?|@vitejs\/.*|@tailwindcss\/vite|rollup-plugin-riot)$/
const OF_PARCEL = /^parcel/
const OF_JEST = /^((ts-)?jest(-.*)?|@types\/jest)$/
const OF_BABEL = /^(?!babel-loader$)@?babel[-/]/
const OF_STYLES = /^((node-)?sass|less)$/
const TYPESCRIPT = /^typescript$/
const OF_OTHER_TOOLS = /^(@vitest\/.*|@craco\/.*|customize-cra)$/
const REMOVABLE = [OF_REACT, OF_WEBPACK, OF_VITE, OF_PARCEL, OF_JEST, OF_BABEL, OF_STYLES, TYPESCRIPT, OF_OTHER_TOOLS]

/** What a program loads by itself or by a name in its settings, so that no import shows it. */
const LOADED_BY: [program: RegExp, packages: RegExp[]][] = [
  [/^webpack/, [OF_WEBPACK, OF_BABEL, OF_STYLES, TYPESCRIPT]],
  [/^vite(-node)?$/, [OF_VITE, OF_STYLES]],
  [/^parcel$/, [OF_PARCEL, OF_BABEL, OF_STYLES, TYPESCRIPT]],
  [/^jest$/, [OF_JEST, OF_BABEL, TYPESCRIPT]],
  [/^@?babel\b/, [OF_BABEL]],
  [/^(tsc|ts-node(-dev)?)$/, [TYPESCRIPT]],
]

export function installedManifest({ root }: Pick<Project, 'root'>, name: string): Manifest | undefined {
  const disk = folderDisk(root)
  const folder = installedFolder(disk, name)
  return folder ? readJson<Manifest>(disk, `${folder}/package.json`) : undefined
}

/** The packages that the page's scripts use, or that `vendor/` holds for them. */
export function packagesInPage(project: Project): string[] {
  const { scripts = [], exports = {} } = readManifest(project) ?? {}
  const asked = Object.keys(exports).map((key) => packageNameOf(partsOf(key)[1]!.split('>')[0]!))
  return [...asked, ...scripts.flatMap(({ packages }) => packages)]
}

/** A program may also be an argument: `nodemon --exec "babel-node server"`, `mocha --compilers js:babel-register`. */
const wordsOf = ({ program, words }: ShellCommand): string[] =>
  program === 'echo' ? [] : [program, ...words.flatMap(({ value }) => value.split(/[\s=:]+/))]

/** Those of `names` that the scripts of package.json, the tests, or the files that stay beside the app need. */
export function neededOutsidePage(project: Project, manifest: Manifest, names: string[]): Set<string> {
  const shell = new Shell(manifest.scripts)
  const commands = Object.keys(shell.scripts).flatMap((name) => shell.commandsOf(name))
  const words = [...new Set(commands.flatMap(wordsOf))]
  const named = new Set(words.flatMap((word) => [word, packageNameOf(word)]))
  const loaded = LOADED_BY.flatMap(([program, packages]) => (words.some((word) => program.test(word)) ? packages : []))
  // A build that stays may start from any script, also from one among the app's.
  const stillBundles = commands.flatMap((command) => toolCallOf(command) ?? []).some(isBundler)
  const files = [
    ...toolingScripts(project),
    ...(stillBundles ? unusedScripts(project) : otherScripts(project)),
    ...scriptsNamedBy(project, words),
  ]
  const imported = packagesImportedBy(project, [...new Set(files)], names)
  const ofEslint = project.tooling().flatMap((file) => (isLegacyConfig(file) ? namesIn(project, file) : []))
  // npm refuses an override such as `"$react"` once that package has gone.
  const referred = stringsInJson(JSON.stringify(manifest.overrides ?? {})).map((value) => value.replace(/^\$/, ''))

  function isNeeded(name: string): boolean {
    const { bin } = installedManifest(project, name) ?? {}
    const programs = [name, ...(typeof bin === 'object' ? Object.keys(bin) : [])]
    return (
      imported.has(name) ||
      programs.some((program) => named.has(program)) ||
      loaded.some((pattern) => pattern.test(name)) ||
      [...ofEslint, ...referred].includes(name)
    )
  }
  return new Set(names.filter(isNeeded))
}

export function needlessIn(project: Project, manifest: Manifest): Set<string> {
  const names = Object.keys(dependenciesOf(manifest))
  const removable = names.filter((name) => REMOVABLE.some((pattern) => pattern.test(name)))
  const needed = new Set([...packagesInPage(project), ...neededOutsidePage(project, manifest, removable)])
  const kept = new Set(names.filter((name) => !removable.includes(name) || needed.has(name)))
  for (const name of kept) {
    const { peerDependencies = {}, peerDependenciesMeta = {} } = installedManifest(project, name) ?? {}
    for (const peer of Object.keys(peerDependencies)) if (!peerDependenciesMeta[peer]?.optional) kept.add(peer)
  }
  return new Set(names.filter((name) => !kept.has(name)))
}
