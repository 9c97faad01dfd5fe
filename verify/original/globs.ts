// `import.meta.glob` and `require.context` belong to Vite and webpack; esbuild needs them written out.

import type { Node } from '@babel/types'
import { matchesOf, type Match } from '../../project/import-patterns.js'
import { importsOf } from '../../project/imports.js'
import { keyOf } from '../../project/origins.js'
import { specifierTo } from '../../project/paths.js'
import type { Project } from '../../project/project.js'
import { Edits } from '../../syntax/edits.js'
import type { Script } from '../../syntax/parse.js'

const quote = JSON.stringify

function optionIn(options: Node | undefined, name: string): unknown {
  const property = options?.type === 'ObjectExpression' && options.properties.find((item) => keyOf(item) === name)
  return property && property.type === 'ObjectProperty' && 'value' in property.value ? property.value.value : undefined
}

function contextCode(matches: Match[]): string {
  const members = matches.map(({ key, path }) => `${quote(key)}: () => require(${quote(path)})`)
  return `((files) => Object.assign((key) => files[key](), { keys: () => Object.keys(files) }))({ ${members.join(', ')} })`
}

/** Adds what it needs at the top of the module to `imports`. */
function globCode(matches: Match[], options: Node | undefined, imports: string[]): string {
  const query = String(optionIn(options, 'query') ?? optionIn(options, 'as') ?? '').replace(/^(?=\w)/, '?')
  const picked = optionIn(options, 'import') ?? (optionIn(options, 'as') && 'default')
  const member = picked ? `[${quote(picked)}]` : ''
  const members = matches.map(({ key, path }) => {
    if (!optionIn(options, 'eager'))
      return `${quote(key)}: () => import(${quote(path + query)}).then((module) => module${member})`
    const name = `__glob${imports.length}`
    imports.push(`import * as ${name} from ${quote(path + query)};`)
    return `${quote(key)}: ${name}${member}`
  })
  return `({ ${members.join(', ')} })`
}

export function expandGlobs(project: Project, script: Script): string {
  const edits = new Edits(script)
  const imports: string[] = []
  for (const pattern of importsOf(script).patterns) {
    const { kind, node } = pattern
    const found = (kind === 'glob' || kind === 'context') && matchesOf(project, script.path, pattern)
    if (!found) continue
    const matches = found.map(({ key, path }) => ({ key, path: specifierTo(script.path, path) }))
    edits.replaceNode(node, kind === 'glob' ? globCode(matches, node.arguments[1], imports) : contextCode(matches))
  }
  return imports.join('') + edits.toString()
}
