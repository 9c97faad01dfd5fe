import { join } from 'node:path'
import postcss, { CssSyntaxError, type AcceptedPlugin, type Root } from 'postcss'
import type { Project } from '../../../core/project/project.js'
import { StyleError, type Compiled } from './find.js'
import { installedFile, load } from './installed.js'
import { placeIn, type Passage } from './references.js'
import { withTailwind } from './tailwind.js'

async function preprocessed(project: Project, path: string): Promise<Compiled> {
  if (/\.s[ac]ss$/i.test(path)) return (await import('./sass.js')).compileSass(project, path)
  if (/\.less$/i.test(path)) return (await import('./less.js')).compileLess(project, path)
  return { css: project.read(path), parts: [], originOf: (line, column) => ({ file: path, line, column }) }
}

/** Runs the PostCSS plugins of the project's configuration, as far as it has them installed. */
async function withPlugins(project: Project, path: string, compiled: Compiled): Promise<Compiled> {
  const plugins: AcceptedPlugin[] = []
  for (const { name, options, file } of project.layout.styles.plugins) {
    const installed = installedFile(project, name)
    try {
      if (!installed) throw new Error('it is not installed')
      plugins.push((await load<(options: unknown) => AcceptedPlugin>(installed))(options))
    } catch (error) {
      const reason = (error as Error).message.split('\n')[0]
      project.report('build-setting', { file }, `The PostCSS plugin ${name} is not run: ${reason}.`)
    }
  }
  if (!plugins.length) return compiled
  const { css } = await postcss(plugins).process(compiled.css, { from: join(project.root, path), map: false })
  return css === compiled.css ? compiled : { ...compiled, css, originOf: () => undefined }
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

export async function toCss(project: Project, path: string): Promise<Compiled> {
  const compiled = withNormalize(project, path, await preprocessed(project, path))
  return withPlugins(project, path, await withTailwind(project, path, compiled))
}

/** Takes the values of `:export` out of a sheet that is no CSS module. */
export function takeExports(root: Root): Record<string, string> | undefined {
  let values: Record<string, string> | undefined
  root.walkRules(':export', (rule) => {
    rule.walkDecls(({ prop, value }) => void (values = { ...values, [prop]: value }))
    rule.remove()
  })
  return values
}

/** Throws a `StyleError` for what is not CSS, and reports what only Tailwind understands. */
export function parseSheet(passage: Passage): Root {
  const { project, css, source } = passage
  // A source map would describe the old text, and is not copied.
  const root = postcss.parse(css, { from: source, map: { prev: false } })
  root.walkComments((comment) => void (comment.text.startsWith('# sourceMappingURL=') && comment.remove()))
  let hasTailwind = false
  root.walkAtRules((rule) => {
    // The sheet is written as UTF-8, whatever it was.
    if (rule.name === 'charset' && !/utf-8/i.test(rule.params)) rule.params = '"UTF-8"'
    if (!/^(tailwind|apply)$/.test(rule.name) && !(rule.name === 'import' && /^['"]tailwindcss\b/.test(rule.params)))
      return
    if (!hasTailwind)
      project.report(
        'tailwind',
        placeIn(passage, rule),
        `@${rule.name} ${rule.params} needs Tailwind, which is not installed.`,
      )
    hasTailwind = true
    rule.remove()
  })
  return root
}

/** Reports a sheet that does not compile, and any other fault as ours. */
export function reportStyleError(project: Project, file: string, error: unknown): void {
  if (error instanceof StyleError) project.report(error.code, error.place, error.message)
  else if (error instanceof CssSyntaxError) {
    const position = file.endsWith('.css') ? { line: error.line, column: error.column } : {}
    project.report('style-error', { file, ...position }, `${error.reason}.`)
  } else project.reportFault(file, error)
}
