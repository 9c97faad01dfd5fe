import { isInPackage } from './package-files.js'
import type { Project } from './project.js'

/** With `auto`, css-loader goes by the name alone. */
const ASKS_FOR_MODULES = /^css(-loader)?\?(?!.*"auto":)(?!.*"icss").*\bmodules\b(?!"?[=:]"?(false|global))/

/** Whether the project's bundler took this sheet for a CSS module, by its name or by a rule. */
export function isCssModule(project: Project, file: string): boolean {
  if (/\.module\.\w+$/.test(file)) return true
  const loaders = project.layout.loadersOf(project.locate({ file }).file)
  return !isInPackage(file) && loaders.some((loader) => ASKS_FOR_MODULES.test(loader))
}
