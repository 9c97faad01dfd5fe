// Puts the printed parts of a module and of its tags together as files.
import { isWithin } from '../../../core/analysis/source.js'
import { needingStrictMode } from '../../../core/analysis/strictness.js'
import { formatTexts } from '../../../core/printing/format.js'
import { withQuotedKeys } from '../../../core/printing/tag-keys.js'
import type { Project } from '../../../core/project/project.js'
import { commentsAbove } from './comments.js'
import { embedded } from './embedded-script.js'
import { htmlComment } from './layout.js'
import type { Links } from './links.js'
import type { PrintedModule, TagFile } from './module.js'

/** What the module has to export for its tags, besides what it exported already. */
function exportsForTags({ conversion, tags }: PrintedModule, links: Links, isCommonJs: boolean): string[] {
  const { facts, source } = conversion
  const shared = new Set(tags.flatMap(({ output }) => [...output.shared]))
  const taken = new Set(tags.flatMap(({ output }) => links.takenFrom(output)))
  const names = [...taken]
    .filter((binding) => {
      const exported = isCommonJs ? undefined : facts.origins.ofExport(source.script, binding.identifier.name)
      return !exported || exported !== facts.origins.ofBinding(source.script, binding)
    })
    .map(({ identifier }) => identifier.name)
  const accessors = [...shared].map(
    ({ identifier: { name } }) => `get ${name}() { return ${name}; }, set ${name}(next) { ${name} = next; }`,
  )
  const holder = conversion.freeName('shared')
  if (shared.size) names.push(holder)
  return [
    ...(shared.size
      ? [`// Tags assign to these variables through this.\nconst ${holder} = { ${accessors.join(', ')} };`]
      : []),
    ...(isCommonJs
      ? names.map((name) => `module.exports.${name} = ${name};`)
      : names.length
        ? [`export { ${names.join(', ')} };`]
        : []),
  ]
}

/** The text of what remains of a module. Statements that did not change stay as they were, with their comments. */
export async function moduleText(module: PrintedModule, links: Links): Promise<string> {
  const { source, facts } = module.conversion
  const { path, text, ast } = source.script
  const isCommonJs = ast.program.sourceType === 'script'
  const { semi } = await facts.project.styleOf(path)
  const styled = (code: string): string => (semi ? code : code.replace(/;$/gm, ''))
  const linked = links.linksOf(module)
  // The runtime comes first, so that it starts before the app can replace anything that it needs, such as `fetch`.
  const helpers = links.helperImports(path, module.output.helpers, isCommonJs)
  const values = module.values.length ? ['', ...module.values] : []
  const imports = [...linked.keys()].filter((statement) => statement.isImportDeclaration())
  const first = source.statements[0]
  let at = first?.node.start ?? text.length
  let printed = text.slice(0, at)
  if (!imports.length) {
    const added = [...helpers, ...values].join('\n').trim()
    at = (first && commentsAbove(first)[0]?.start) ?? at
    printed = text.slice(0, at) + (added ? `${styled(added)}\n\n` : '')
  }

  for (const [index, statement] of source.statements.entries()) {
    const own = linked.get(statement) ?? module.statements.get(statement)
    const lines = [
      ...(statement === imports[0] ? helpers : []),
      ...(own ? [own] : []),
      ...(statement === imports.at(-1) ? values : []),
    ]
    const code = lines.join('\n')
    const before = text.slice(at, statement.node.start!)
    const isStart = module.conversion.decisions.starts.some(({ render }) => render.parent === statement.node)
    const isNew =
      code !== source.textOf(statement.node) &&
      (linked.has(statement) || (isStart && !code.includes('`')) || !code.includes('\n'))
    at = statement.node.end!
    // A statement on the same line, or one that starts with a bracket, needs the semicolon before it.
    const next = source.statements[index + 1]?.node.start ?? undefined
    const isNeeded = next !== undefined && (!text.slice(at, next).includes('\n') || '([`'.includes(text[next]!))
    const written = isNew && !isNeeded ? styled(code) : code
    if (code) printed += (/(^|\n)$/.test(printed) ? before.replace(/^\n/, '') : before) + written
    // The comments above a statement that moved have gone with it.
    else printed += (linked.has(statement) ? before : before.split('\n')[0]!).trimEnd()
  }
  const exports = exportsForTags(module, links, isCommonJs)
  const rest = (printed + text.slice(at)).replace(/^\n+/, '')
  return exports.length ? `${rest.trimEnd()}\n\n${styled(exports.join('\n'))}\n` : rest
}

/** The formatted script of each tag that has one. */
export async function tagScripts(
  project: Project,
  modules: PrintedModule[],
  links: Links,
): Promise<Map<TagFile, string>> {
  const scripts = modules.flatMap((module) => {
    const { conversion, tags } = module
    // In the browser, Riot runs a tag's script as a classic one.
    const strictCode = tags.length ? needingStrictMode(conversion.source) : []
    return tags.flatMap((file) => {
      const isStrict = strictCode.some(({ node }) => file.statements.some((own) => isWithin(node, own.node)))
      const directive = isStrict ? "'use strict';\n\n" : ''
      const own = file.script
      const text = [links.tagImports(module, file.output).join('\n'), own].filter(Boolean).join('\n\n')
      return text ? { file, path: conversion.source.script.path, text: (own && directive) + text } : []
    })
  })
  const formatted = await formatTexts(project, scripts)
  return new Map(scripts.map(({ file }, index) => [file, formatted[index]!]))
}

export function tagText({ conversion }: PrintedModule, file: TagFile, formatted: string, comments: string[]): string {
  const path = conversion.source.script.path
  const script = formatted && `\n  <script>\n${embedded(`${path}.js`, formatted)}\n  </script>`
  const header = [...comments, ...file.comments].map((comment) => `${htmlComment(comment)}\n`).join('')
  const { template } = file
  const isEmpty = template.trimEnd().endsWith('\n>') || !template.includes('\n')
  const gap = script && !isEmpty ? '\n' : ''
  return withQuotedKeys(`${header}${template}${gap}${script}\n</${file.tag}>\n`)
}
