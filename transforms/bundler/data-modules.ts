import { posix } from 'node:path'
import { freePath, homeOf } from '../../core/linking/asset-addresses.js'
import { withExtension } from '../../core/project/file-roles.js'
import type { Project } from '../../core/project/project.js'
import { quoted } from '../../core/printing/quoted.js'
import { jsonCode } from './json-code.js'
import { objectText, pascalCase } from './printing.js'
import { svgComponent } from './svg-component.js'

interface DataModule {
  path: string
  code: string
  /** Something wants more of it than its default export. */
  isCommonJs: boolean
}

/** The scripts that stand in for imported files which are not scripts: JSON, text, class names and drawings. */
export class DataModules {
  private readonly modules = new Map<string, DataModule>()
  private readonly components = new Map<string, string | undefined>()

  constructor(private readonly project: Project) {}

  json(file: string, defaultOnly: boolean): string {
    return this.module(file, homeOf(file), defaultOnly, () => jsonCode(this.project, file) ?? 'null')
  }

  text(file: string, text: string, defaultOnly: boolean): string {
    return this.module(file, `${homeOf(file)}.text`, defaultOnly, () => quoted(text))
  }

  classNames(file: string, names: Record<string, string>, defaultOnly: boolean): string {
    const stem = withExtension(homeOf(file), '').replace(/\.module$/, '')
    return this.module(file, `${stem}.classes`, defaultOnly, () =>
      objectText(Object.entries(names).map(([key, name]) => [key, quoted(name)])),
    )
  }

  /** A JSX module, which the later passes convert like any other. */
  component(file: string): string | undefined {
    if (!this.components.has(file)) {
      const { project } = this
      const name = `Svg${pascalCase(withExtension(posix.basename(file), ''))}`
      const code = svgComponent(
        project.read(file),
        name,
        project.layout.kind === 'create-react-app',
        project.layout.iconSize,
      )
      const path = freePath(project, posix.join(posix.dirname(outsideVendor(homeOf(file))), name), '.jsx')
      if (code) project.write(path, code, file)
      this.components.set(file, code && path)
    }
    return this.components.get(file)
  }

  /** Their form depends on how they are imported, so they are written when every import has been seen. */
  write(): void {
    for (const { path, code, isCommonJs } of this.modules.values())
      this.project.write(path, `${isCommonJs ? 'module.exports =' : 'export default'} ${code}\n`)
  }

  private module(file: string, stem: string, defaultOnly: boolean, code: () => string): string {
    const key = `${file}\0${stem}`
    if (!this.modules.has(key)) {
      const path = freePath(this.project, outsideVendor(stem), '.js')
      this.project.write(path, '', file)
      this.modules.set(key, { path, code: code(), isCommonJs: false })
    }
    const module = this.modules.get(key)!
    module.isCommonJs ||= !defaultOnly
    return module.path
  }
}

/** Scripts in vendor/ are taken to be finished, and these still have to be converted. */
const outsideVendor = (path: string): string => path.replace(/^vendor\//, 'external/')
