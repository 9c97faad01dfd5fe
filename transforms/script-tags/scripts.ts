import { posix } from 'node:path'
import { placeOf, type Project } from '../../project/project.js'
import type { Script } from '../../syntax/parse.js'
import { linksOf, type Links } from '../modules/links.js'
import { isTagPath, tagScriptOf } from '../modules/tag-script.js'

/** A script or tag for the page. */
export interface Linked extends Links {
  path: string
  script: Script
}

/** Reads the scripts and tags. Those that a browser could not run as classic scripts are reported and left out. */
export function readLinked(project: Project, paths: string[], namespace: string | undefined): Linked[] {
  return paths.flatMap((path) => {
    const script = isTagPath(path) ? tagScriptOf(project, path)?.script : project.script(path)
    if (!script) return []
    const isModuleSyntax = (type: string): boolean =>
      isTagPath(path) ? type === 'ImportDeclaration' : /^(Import|Export)/.test(type)
    const statement = script.ast.program.body.find(({ type }) => isModuleSyntax(type))
    if (!statement) return project.attempt(path, () => ({ ...linksOf(script, namespace), path, script })) ?? []
    // If an earlier transform could not convert it, that has been reported.
    if (!project.diagnostics.some(({ code, severity }) => severity === 'error' && code !== 'still-a-module'))
      project.report('still-a-module', placeOf(script, statement), 'a script tag cannot load this module as it is')
    return []
  })
}

/**
 * Whether a file that a migrated page does not list belongs in it. The folder also holds what was in `public/`,
 * such as a service worker, so the file has to lie among the listed ones or take part in the module system.
 */
export function belongsWith(listed: string[]): (linked: Linked) => boolean {
  const topOf = (path: string): string => path.split('/')[0]!
  const folders = new Set(listed.filter((path) => posix.dirname(path) !== '.').map(topOf))
  return ({ path, provides, uses }) => folders.has(topOf(path)) || provides.size + uses.length > 0
}
