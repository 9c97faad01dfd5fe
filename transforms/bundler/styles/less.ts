import less from 'less'
import { posix } from 'node:path'
import type { Project } from '../../../core/project/project.js'
import { findFromSheet, findSheet, StyleError, type Compiled } from './find.js'

/** Lets Less read through the project, and nothing else: it would fetch addresses, and run a `@plugin`. */
class ProjectFiles extends less.FileManager {
  readonly parts: string[] = []

  constructor(private readonly project: Project) {
    super()
  }

  override supports = (): boolean => true
  override supportsSync = (): boolean => true

  override async loadFile(name: string, folder: string, options: Less.LoadFileOptions): Promise<Less.FileLoadResult> {
    if ('mime' in options && options.mime === 'application/javascript')
      throw new Error(`@plugin ${name} is code, which is not run`)
    if (/^(https?:)?\/\//.test(name)) return { filename: name, contents: `@import (css) url(${JSON.stringify(name)});` }
    const found = findSheet(this.project, posix.join(folder, '_'), [`${name}.less`, name])
    if (!found) throw new Error(`'${name}' cannot be found`)
    this.parts.push(found)
    return { filename: found, contents: this.project.read(found) }
  }

  /** For `data-uri()` and `image-size()`. */
  override loadFileSync(name: string, folder: string): Less.FileLoadResult | Less.FileLoadError {
    const found = findFromSheet(this.project, posix.join(folder, '_'), name)
    if (!found) return { error: new Error(`'${name}' cannot be found`) }
    return { filename: found, contents: Buffer.from(this.project.bytes(found)) as unknown as string }
  }
}

export async function compileLess(project: Project, path: string): Promise<Compiled> {
  const files = new ProjectFiles(project)
  // Before version 4, Less divided outside parentheses too.
  const math = Number.parseInt(project.versionOf('less') ?? '4') < 4 ? 'always' : 'parens-division'
  const { javascriptEnabled, ...options } = project.layout.styles.less
  try {
    const { css } = await less.render((project.layout.styles.preludes.less ?? '') + project.read(path), {
      filename: path,
      math,
      ...options,
      javascriptEnabled: Boolean(javascriptEnabled && project.options.runConfig),
      plugins: [{ install: (_, manager) => manager.addFileManager(files) }],
    })
    return { css, parts: [path, ...files.parts], originOf: () => undefined }
  } catch (error) {
    const { filename, line, column, message } = error as Less.RenderError
    const place = { file: filename ?? path, line: line ?? undefined, column: (column ?? 0) + 1 }
    if (!message.startsWith('Inline JavaScript is not enabled')) throw new StyleError(place, `${message}.`)
    const wayOut = javascriptEnabled
      ? 'Add --run-config to allow that.'
      : "No configuration that could be read has javascriptEnabled. Import the package's compiled .css file instead."
    throw new StyleError(place, `Less has to run JavaScript that is in this sheet. ${wayOut}`)
  }
}
