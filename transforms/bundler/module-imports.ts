import { posix } from 'node:path'
import { addressOf, bringIn, publish } from '../../core/linking/asset-addresses.js'
import { isStylePath } from '../../core/project/file-roles.js'
import { importsOf, isPageScript, parseRequest, type Import } from '../../core/project/imports.js'
import { specifierTo } from '../../core/project/paths.js'
import { placeOf, type Project } from '../../core/project/project.js'
import { Edits } from '../../core/syntax/edits.js'
import { isScriptPath, type Script } from '../../core/syntax/parse.js'
import { dropImport, isDefaultOnly, replaceWithAddress, takenBy } from './asset-imports.js'
import { componentSheetsOf } from './component-sheets.js'
import type { DataModules } from './data-modules.js'
import type { Environment } from './environment.js'
import { quoted } from '../../core/printing/quoted.js'
import { writeScript } from './script-in.js'
import type { Sheets } from './styles/sheets.js'

/** Something that a module loads, for finding the order of sheets. */
export interface Load {
  kind: 'module' | 'sheet' | 'script'
  path: string
  isLazy: boolean
}

type Treatment = 'module' | 'script' | 'sheet' | 'json' | 'text' | 'component' | 'address' | { step: string }

/** Macros that only add names for debugging to what the package does anyway. */
export const HARMLESS_MACRO = /^(styled-components|@emotion\/(?:styled|react|css))\/macro$/
const MACRO = /[./]macro(\.js)?$/
/** In a package, any other ending is part of a module's name, as in `lodash/fp.get`. */
const PACKAGE_FILE =
  /\.(css|s[ac]ss|less|json|svg|png|jpe?g|gif|webp|avif|ico|woff2?|[to]tf|eot|mp[34]|wav|ogg|webm|txt|md)$/i
/** Loaders whose work is done here anyway. */
const COMPILER = /^(babel|ts|swc|esbuild)\b/
const OTHER_LANGUAGE = /\.(mdx|vue|svelte|coffee|elm|styl|graphql|gql|ya?ml|toml|wasm)$/

function treatmentOf(project: Project, file: string, { kind, specifier }: Import): Treatment {
  const { query, loaders: inline } = parseRequest(specifier)
  if (query.has('worker') || query.has('sharedworker') || inline.some((name) => name.includes('worker')))
    return { step: 'a worker that the bundler builds' }
  if (query.has('raw') || inline.some((name) => name.startsWith('raw'))) return 'text'
  if (kind === 'url' || query.has('url') || inline.some((name) => /^(file|url)\b/.test(name))) return 'address'
  if (isPageScript(specifier)) return 'script'
  const other = inline.find((name) => !COMPILER.test(name))
  if (isScriptPath(file) && other) return { step: `webpack's loader ${other.split('?')[0]}` }
  if (isScriptPath(file) || file.endsWith('.riot')) return 'module'
  if (isStylePath(file)) return 'sheet'
  const loaders = [...inline, ...project.layout.loadersOf(project.locate({ file }).file)]
  const uses = (name: RegExp): boolean => loaders.some((loader) => name.test(loader))
  if (file.endsWith('.svg') && (query.has('react') || (uses(/svgr|react-svg/) && !uses(/^(file|url)\b/))))
    return 'component'
  if (uses(/^(file|url)\b|^asset(\/resource|\/inline)?$/)) return 'address'
  if (file.endsWith('.json')) return 'json'
  if (uses(/^(raw|html|svg-inline)\b|^asset\/source$/)) return 'text'
  // Create React App serves every file that it does not know.
  const needsLoader =
    project.layout.kind !== 'create-react-app' &&
    (OTHER_LANGUAGE.test(file) || (loaders.length > 0 && !PACKAGE_FILE.test(file)))
  return needsLoader ? { step: `a loader for ${posix.extname(file)} files` } : 'address'
}

/** Rewrites the imports of one module, so that only scripts and packages are left. */
export class ModuleImports {
  private readonly edits: Edits
  private readonly loads: Load[] = []

  constructor(
    private readonly project: Project,
    private readonly script: Script,
    private readonly sheets: Sheets,
    private readonly data: DataModules,
    private readonly environment: Environment,
  ) {
    this.edits = new Edits(script)
  }

  async rewrite(): Promise<Load[]> {
    for (const file of componentSheetsOf(this.project, this.script)) {
      const sheet = await this.sheets.compile(file, false)
      if (sheet) this.loads.push({ kind: 'sheet', path: sheet.path, isLazy: false })
    }
    for (const found of importsOf(this.script).imports) {
      const file = this.fileOf(found)
      if (file) await this.rewriteImport(found, file)
    }
    writeScript(this.project, this.script, this.edits.toString())
    return this.loads
  }

  /** The file that an import names; nothing for a package's module, or once a fault has been reported. */
  private fileOf(found: Import): string | undefined {
    const { project, script } = this
    const { path, query, loaders } = parseRequest(found.specifier)
    const place = placeOf(script, found.source)
    if (found.kind === 'url') {
      const file =
        project.resolveAsset(script.path, /^[./]/.test(path) ? path : `./${path}`) ??
        project.resolveAsset(script.path, path)
      if (file) return file
      if (!URL.canParse(path)) project.report('missing-asset', place, `There is no file ${path}.`)
      this.edits.replaceNode(
        found.node.arguments[1]!,
        `new URL(${quoted(addressOf(project, script.path))}, document.baseURI)`,
      )
      return undefined
    }

    const target = project.resolve(script.path, path)
    if (target.kind === 'file') return target.path
    if (target.kind === 'package') {
      const plain = HARMLESS_MACRO.exec(target.specifier)?.[1]
      if (plain) this.edits.replaceNode(found.source, quoted(plain))
      else if (MACRO.test(target.specifier)) project.report('build-step', place, `${path} is a Babel macro.`)
      const loaded = loaders.length ? project.resolveAsset(script.path, path, 'script') : undefined
      if (loaded) return loaded
      const isFile = PACKAGE_FILE.test(target.specifier) || query.size > 0
      // A package that is imported for nothing by name may be a sheet, as fonts and resets are.
      const mayBeSheet =
        found.kind === 'statement' ? !takenBy(found.node).length : found.parent.type === 'ExpressionStatement'
      const file = isFile ? project.resolveAsset(script.path, path) : mayBeSheet ? this.sheetOfPackage(path) : undefined
      if (file || !isFile) return file
    }
    const hint = target.kind === 'package' ? ` Run: npm install ${target.name}` : ''
    project.report('unresolved-import', place, `'${found.specifier}' cannot be found.${hint}`)
    return undefined
  }

  private sheetOfPackage(specifier: string): string | undefined {
    const file = this.project.resolveAsset(this.script.path, specifier, 'script')
    return file && isStylePath(file) ? file : undefined
  }

  private async rewriteImport(found: Import, file: string): Promise<void> {
    const { project, edits, data } = this
    const treatment = treatmentOf(project, file, found)
    const defaultOnly = isDefaultOnly(found)
    const refuse = (step: string): void =>
      project.report('build-step', placeOf(this.script, found.source), `'${found.specifier}' needs ${step}.`)

    switch (treatment) {
      case 'module':
        if (found.specifier !== parseRequest(found.specifier).path) this.redirect(found, file)
        return void this.loads.push({ kind: 'module', path: bringIn(project, file), isLazy: found.kind === 'dynamic' })
      case 'script':
        this.loads.push({ kind: 'script', path: publish(project, file), isLazy: false })
        return dropImport(edits, found)
      case 'json':
        return this.redirect(found, data.json(file, defaultOnly))
      case 'text': {
        const text = project.readOriginal(project.locate({ file }).file) ?? project.read(file)
        return this.redirect(found, data.text(file, text, defaultOnly || found.kind === 'dynamic'))
      }
      case 'sheet':
        return this.rewriteSheet(found, file)
      case 'component':
      case 'address': {
        const wantsName =
          found.kind === 'statement' && takenBy(found.node).some(({ imported }) => imported === 'ReactComponent')
        const component = treatment === 'component' || wantsName ? data.component(file) : undefined
        if (!component && (treatment === 'component' || wantsName))
          return refuse('an <svg> element to make a component of')
        if (component && !wantsName) return this.redirect(found, component)
        const script = isScriptPath(file) && project.script(file)
        if (script && (importsOf(script).imports.length || !/\.[cm]?js$/.test(project.locate({ file }).file)))
          return refuse('a bundle of its own')
        if (script) this.environment.fillIn(script)
        const needsAddress =
          found.kind !== 'statement' || takenBy(found.node).some(({ imported }) => imported !== 'ReactComponent')
        const served = isStylePath(file)
          ? (await this.sheets.compile(file, false))?.path
          : needsAddress
            ? publish(project, file)
            : file
        return replaceWithAddress(edits, found, {
          address: addressOf(project, served ?? file),
          component: component && specifierTo(this.script.path, component),
          isModule:
            project.layout.kind === 'create-react-app' && Boolean(project.versionOf('react-scripts')?.startsWith('4.')),
        })
      }
      default:
        return refuse(treatment.step)
    }
  }

  private async rewriteSheet(found: Import, file: string): Promise<void> {
    const { query, loaders } = parseRequest(found.specifier)
    const sheet = await this.sheets.compile(file, loaders.some((name) => name.includes('modules')) || undefined)
    if (sheet && query.has('inline'))
      return this.redirect(found, this.data.text(sheet.path, this.project.read(sheet.path), true))
    if (sheet) this.loads.push({ kind: 'sheet', path: sheet.path, isLazy: found.kind === 'dynamic' })
    const isRead =
      found.kind === 'statement' ? takenBy(found.node).length > 0 : found.parent.type !== 'ExpressionStatement'
    if (sheet?.classNames && isRead)
      this.redirect(found, this.data.classNames(sheet.path, sheet.classNames, isDefaultOnly(found)))
    else dropImport(this.edits, found)
  }

  private redirect({ kind, node, source }: Import, path: string): void {
    // `with { type: 'json' }` is no longer true.
    const end = kind === 'statement' ? this.script.text.lastIndexOf('}', node.end! - 1) + 1 : node.end! - 1
    const hasAttributes = kind === 'statement' ? Boolean(node.attributes?.length) : node.arguments.length > 1
    this.edits.overwrite(source.start!, hasAttributes ? end : source.end!, quoted(specifierTo(this.script.path, path)))
  }
}
