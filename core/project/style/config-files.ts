// Reads prettier's configuration as data. The project's code is never run, and prettier would run some of it.
import type { NodePath } from '@babel/traverse'
import { parse as parseJson, type ParseError } from 'jsonc-parser'
import { extname, join } from 'node:path'
import { parseScript, type Script } from '../../syntax/parse.js'
import { keyOf, Origins } from '../origins.js'
import type { Project } from '../project.js'

/** In the order in which prettier looks for them. */
export const CONFIG_FILES = [
  'package.json',
  ...['', '.json', '.yaml', '.yml', '.json5', '.js', '.cjs', '.mjs', '.toml'].map((end) => `.prettierrc${end}`),
  ...['js', 'cjs', 'mjs'].map((end) => `prettier.config.${end}`),
]

/** What one of those files holds, if the project has it. Throws if it does not parse. */
export async function readConfig(project: Project, file: string): Promise<unknown> {
  const text = project.readOriginal(file)
  if (text === undefined) return undefined
  if (file === 'package.json') return parseJson(text)?.prettier
  switch (extname(file)) {
    case '.js':
    case '.cjs':
    case '.mjs':
      return exportedData(project, parseScript(file, text))
    case '.json5':
      return exportedData(project, parseScript(file, `export default ${text}`))
    case '.toml': {
      // TOML is always a table. In the other formats, a lone name would make prettier load that module.
      const config = join(project.root, file)
      return (await import('prettier')).resolveConfig(config, { config, useCache: false })
    }
    default: {
      const errors: ParseError[] = []
      const json: unknown = parseJson(text, errors, { allowTrailingComma: true })
      return errors.length ? (await import('yaml')).parse(text, { logLevel: 'error' }) : json
    }
  }
}

/** The properties of the object that a script exports, as far as their values show without running it. */
function exportedData(project: Project, script: Script): unknown {
  const origin = new Origins(project).ofExport(script, 'default')
  if (origin?.kind === 'expression') return knownProperties(origin.path)
  const declaration = origin?.kind === 'binding' ? origin.binding.path : undefined
  return declaration?.isVariableDeclarator() ? knownProperties(declaration.get('init') as NodePath) : undefined
}

function knownProperties(object: NodePath): Record<string, unknown> | undefined {
  if (!object.isObjectExpression()) return undefined
  const known = new Map<string | undefined, unknown>()
  for (const property of object.get('properties')) {
    if (!property.isObjectProperty()) continue
    const { confident, value } = property.get('value').evaluate()
    if (confident) known.set(keyOf(property.node), value)
  }
  return Object.fromEntries(known)
}
