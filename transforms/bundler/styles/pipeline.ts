// Takes a sheet through what the project's build did to it: Sass or Less, imports, Tailwind and PostCSS.
import type { Project } from '../../../core/project/project.js'
import { StyleError, type Compiled } from './find.js'
import { inlineImports } from './inline.js'
import { isInliner, Plugins } from './plugins.js'
import { asksForTailwind, generate, tailwindVersionOf } from './tailwind.js'

async function preprocessed(project: Project, path: string): Promise<Compiled> {
  if (/\.s[ac]ss$/i.test(path)) return (await import('./sass.js')).compileSass(project, path)
  if (/\.less$/i.test(path)) return (await import('./less.js')).compileLess(project, path)
  return { css: project.read(path), parts: [], originOf: (line, column) => ({ file: path, line, column }) }
}

/** Create React App's way to ask for normalize.css. */
function withNormalize(project: Project, path: string, compiled: Compiled): Compiled {
  const css = compiled.css.replace(/@import-normalize\b[^;]*;/, () => {
    const sheet = ['@csstools/normalize.css/normalize.css', 'normalize.css/normalize.css'].find((name) =>
      project.resolveAsset(path, name),
    )
    if (!sheet)
      project.report(
        'build-setting',
        { file: path },
        '@import-normalize is left out, since @csstools/normalize.css is not installed.',
      )
    return sheet ? `@import '${sheet}';` : ''
  })
  return { ...compiled, css }
}

const changed = (compiled: Compiled, css: string, parts: string[] = []): Compiled =>
  css === compiled.css ? compiled : { css, parts: [...compiled.parts, ...parts], originOf: () => undefined }

const withoutSpace = (css: string): string => css.replace(/\s+/g, '')

/** Close it after the last sheet. */
export class Pipeline {
  private readonly plugins: Plugins

  constructor(private readonly project: Project) {
    this.plugins = new Plugins(project)
  }

  async toCss(path: string): Promise<Compiled> {
    const { project } = this
    const compiled = withNormalize(project, path, await preprocessed(project, path))
    const { first, last } = await this.plugins.stages()
    const version = tailwindVersionOf(project)
    if (!version && !first.length && !last.length) return compiled

    const whole = await inlineImports(project, path, compiled.css, (file) => this.read(file))
    if (version && asksForTailwind(whole.css, version)) {
      // Version 4 follows imports by itself, and gives their conditions meanings of its own.
      const css = await (version < 4
        ? this.withTailwindPlugin(path, whole.css)
        : this.withTailwind4(path, compiled.css))
      return css === undefined ? compiled : { ...changed(compiled, css, whole.parts), tailwindInput: compiled.css }
    }
    const inlinesFirst = project.layout.kind === 'vite' || project.layout.styles.plugins.some(isInliner)
    if (whole.parts.length && inlinesFirst) {
      const together = await this.withPlugins(path, whole.css)
      if (!(await this.isSameApart(path, compiled.css, together))) return changed(compiled, together, whole.parts)
    }
    return changed(compiled, await this.withPlugins(path, compiled.css))
  }

  close(): void {
    this.plugins.close()
  }

  private async read(file: string): Promise<string> {
    return (await preprocessed(this.project, file)).css
  }

  private async withPlugins(path: string, css: string): Promise<string> {
    const { first, last } = await this.plugins.stages()
    return this.plugins.run([...first, ...last], path, css)
  }

  private async withTailwindPlugin(path: string, css: string): Promise<string> {
    const { project, plugins } = this
    const { first, last } = await plugins.stages()
    const before = await plugins.run(first, path, css)
    const isLeft = asksForTailwind(before, tailwindVersionOf(project))
    return plugins.run(last, path, (isLeft ? await generate(project, path, before) : undefined) ?? before)
  }

  private async withTailwind4(path: string, css: string): Promise<string | undefined> {
    const generated = await generate(this.project, path, css)
    return generated && this.withPlugins(path, generated)
  }

  /** Sheets stay files of their own, unless a plugin needs in one what another defines. */
  private async isSameApart(path: string, css: string, together: string): Promise<boolean> {
    try {
      const own = await this.withPlugins(path, css)
      const readApart = async (file: string): Promise<string> => this.withPlugins(file, await this.read(file))
      const joined = await inlineImports(this.project, path, own, readApart)
      return joined.parts.length > 0 && withoutSpace(joined.css) === withoutSpace(together)
    } catch (error) {
      if (error instanceof StyleError) return false
      throw error
    }
  }
}
