// ESLint's older configuration files, which may be JSON, YAML or a script.
import { parseDocument, visit } from 'yaml'
import type { Project } from '../../core/project/project.js'
import { stringsInJson, stringsInScript } from '../../core/project/strings.js'
import { isScriptPath, parseIfValid } from '../../core/syntax/parse.js'

export const isLegacyConfig = (path: string): boolean => /^\.eslintrc(\.\w+)?$/.test(path)

function stringsInYaml(text: string): string[] {
  const strings: string[] = []
  visit(parseDocument(text), { Scalar: (_, { value }) => void (typeof value === 'string' && strings.push(value)) })
  return strings
}

/** Among its string values are the parser, the plugins and the configurations that it extends. */
export function namesIn(project: Project, path: string): string[] {
  const text = project.read(path)
  if (!isScriptPath(path)) return /^\s*[{/]/.test(text) ? stringsInJson(text) : stringsInYaml(text)
  const script = parseIfValid(path, text)
  return script ? stringsInScript(script) : []
}
