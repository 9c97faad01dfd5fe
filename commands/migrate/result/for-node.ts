import { isBuiltin } from 'node:module'
import { isInstalled } from '../../../core/packages/installed.js'
import { importsOf } from '../../../core/project/imports.js'
import type { Project } from '../../../core/project/project.js'
import type { Script } from '../../../core/syntax/parse.js'

/** Whether a script is a program for Node.js: it says so, or imports a module of Node's that has no polyfill. */
export function isForNode(project: Project, script: Script): boolean {
  const isOfNode = (name: string): boolean => isBuiltin(name) && name !== 'events' && !isInstalled(project, name)
  return (
    Boolean(script.ast.program.interpreter) || importsOf(script).imports.some(({ specifier }) => isOfNode(specifier))
  )
}
