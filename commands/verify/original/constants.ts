import type { Project } from '../../../core/project/project.js'
import { readVariables } from '../../../transforms/bundler/env-files.js'

/** What the project's bundler would put in place of each name, as code. */
export function constantsOf(project: Project): Record<string, string> {
  const { base } = project.options
  const variables = Object.fromEntries(readVariables(project).public)
  const defined = [...project.layout.defines].map(([name, code]) => [name, code ?? 'undefined'])
  return {
    global: 'globalThis',
    'module.hot': 'undefined',
    'import.meta.hot': 'undefined',
    'import.meta.url': 'document.baseURI',
    'process.browser': 'true',
    'process.env': JSON.stringify({ ...variables, NODE_ENV: 'production', PUBLIC_URL: base.slice(0, -1) }),
    'import.meta.env': JSON.stringify({
      ...variables,
      MODE: project.layout.script.mode,
      PROD: true,
      DEV: false,
      SSR: false,
      BASE_URL: base,
    }),
    ...Object.fromEntries(defined),
    'process.env.NODE_ENV': '"production"',
  }
}

/** A module with the globals that webpack's ProvidePlugin imports by itself, in the form of esbuild's `inject`. */
export const providedGlobals = ({ layout }: Project): string =>
  [...layout.provides]
    .map(
      ([name, [module, exported = 'default']]) =>
        `export { ${exported} as ${JSON.stringify(name)} } from ${JSON.stringify(module)}`,
    )
    .join('\n')
