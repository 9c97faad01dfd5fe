// `import.meta.glob`, `require.context` and computed imports belong to Vite and webpack; esbuild needs them written out.

import { globOption, matchesOf, type Match } from '../../../core/project/import-patterns.js'
import { importsOf, type PatternImport } from '../../../core/project/imports.js'
import { specifierTo } from '../../../core/project/paths.js'
import type { Project } from '../../../core/project/project.js'
import type { Edits } from '../../../core/syntax/edits.js'

const quote = JSON.stringify

function optionIn(pattern: PatternImport, name: string): unknown {
  const option = globOption(pattern, name)
  return option && 'value' in option ? option.value : undefined
}

function contextCode(matches: Match[]): string {
  // SVGR is only for the files that a script names itself.
  const members = matches.map(
    ({ key, path }) => `${quote(key)}: () => require(${quote(path.replace(/\.svg$/, '$&?url'))})`,
  )
  return `((files) => Object.assign((key) => files[key](), { keys: () => Object.keys(files) }))({ ${members.join(', ')} })`
}

/** The function to call in place of `import` or `require`. esbuild follows only computed names that are relative. */
function loaderCode(matches: Match[], load: string, name: string): string {
  const members = matches.map(({ key, path }) => `${quote(key)}: () => ${load}(${quote(path)})`)
  const missing = "throw new Error(`Cannot find module '${name}'`)"
  const body = `const file = { ${members.join(', ')} }[name]; if (file) return file(); ${missing}`
  return `${load === 'import' ? 'async ' : ''}function ${name}(name) { ${body} }`
}

/** Adds what it needs at the top of the module to `imports`. */
function globCode(matches: Match[], pattern: PatternImport, imports: string[]): string {
  const query = String(optionIn(pattern, 'query') ?? optionIn(pattern, 'as') ?? '').replace(/^(?=\w)/, '?')
  const picked = optionIn(pattern, 'import') ?? (optionIn(pattern, 'as') && 'default')
  const member = picked ? `[${quote(picked)}]` : ''
  const members = matches.map(({ key, path }) => {
    if (!optionIn(pattern, 'eager'))
      return `${quote(key)}: () => import(${quote(path + query)}).then((module) => module${member})`
    const name = `__glob${imports.length}`
    imports.push(`import * as ${name} from ${quote(path + query)};`)
    return `${quote(key)}: ${name}${member}`
  })
  return `({ ${members.join(', ')} })`
}

export function expandGlobs(project: Project, edits: Edits): string {
  const { script } = edits
  const imports: string[] = []
  const loaders: string[] = []
  for (const pattern of importsOf(script).patterns) {
    const { kind, node } = pattern
    const found = kind !== 'url' && matchesOf(project, script.path, pattern)
    if (!found) continue
    const matches = found.map(({ key, path }) => ({ key, path: specifierTo(script.path, path) }))
    if (kind === 'glob') edits.replaceNode(node, globCode(matches, pattern, imports))
    else if (kind === 'context') edits.replaceNode(node, contextCode(matches))
    else if (matches.length) {
      const name = `__load${loaders.length}`
      loaders.push(loaderCode(matches, kind === 'dynamic' ? 'import' : 'require', name))
      edits.replaceNode(node.callee, name)
    }
  }
  return [imports.join('') + edits.toString(), ...loaders].join('\n')
}
