// Reads and writes runtime/settings.js: what the helpers have to know of the React that the app was written for.
import { isBooleanLiteral, isNumericLiteral, isStringLiteral, type Node } from '@babel/types'
import type { Project } from '../project/project.js'
import { Edits } from '../syntax/edits.js'
import { parseScript } from '../syntax/parse.js'
import { walk } from '../syntax/walk.js'
import { readHelper, RUNTIME } from './runtime-files.js'

/** Every value of the runtime that differs between apps. All other helpers are copied as they are. */
export interface Settings {
  reactVersion: number
  reactRelease: string
  alwaysBatch: boolean
  lateMounted: boolean
}

type Value = Settings[keyof Settings]

const NAMES = ['reactVersion', 'reactRelease', 'alwaysBatch', 'lateMounted']
const FILE = 'settings.js'
/** A runtime without a record has two of the settings in the helpers that use them. */
const HOMES = [FILE, 'plugins/queue.js', 'compat/lifecycle.js']

/** Calls `visit` with the name and the written-out value of each setting that a tree declares. */
function forEachSetting(root: Node, visit: (name: string, literal: Node & { value: Value }) => void): void {
  walk(root, (node) => {
    if (node.type !== 'VariableDeclarator' || node.id.type !== 'Identifier' || !NAMES.includes(node.id.name)) return
    const { init } = node
    if (isNumericLiteral(init) || isBooleanLiteral(init) || isStringLiteral(init)) visit(node.id.name, init)
  })
}

export function settingsIn(project: Project): Partial<Settings> {
  const settings: Record<string, Value> = {}
  for (const path of HOMES.map((name) => `${RUNTIME}/${name}`)) {
    const script = project.has(path) ? project.script(path) : undefined
    if (script) forEachSetting(script.ast.program, (name, { value }) => (settings[name] = value))
  }
  // Before React 18 no root batched always.
  return { ...(settings.alwaysBatch === false && { reactVersion: 17 }), ...settings }
}

const codeOf = (value: Value): string => (typeof value === 'string' ? `'${value}'` : String(value))

/** Gives the project's copy of the file, if it needs one, these values. */
export function writeSettings(project: Project, settings: Partial<Settings>): void {
  if (!project.has(`${RUNTIME}/${FILE}`)) return
  const script = parseScript(FILE, readHelper(FILE))
  const edits = new Edits(script)
  forEachSetting(script.ast.program, (name, literal) =>
    edits.overwrite(literal.start!, literal.end!, codeOf(settings[name as keyof Settings] ?? literal.value)),
  )
  project.write(`${RUNTIME}/${FILE}`, edits.toString())
}
