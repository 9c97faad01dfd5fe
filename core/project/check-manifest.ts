// Settings are read from package.json leniently, and it is written back from what was read. So it has to be whole.
import { faultIn } from './json.js'
import type { Project } from './project.js'

const FILE = 'package.json'
/** The fields that are rewritten. */
const TABLES = ['scripts', 'dependencies', 'devDependencies', 'optionalDependencies', 'peerDependencies']

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

function wrongShapeOf(manifest: unknown): string | undefined {
  if (!isObject(manifest)) return 'It has to hold an object.'
  const isTable = (value: unknown): boolean =>
    isObject(value) && Object.values(value).every((item) => typeof item === 'string')
  const field = TABLES.find((name) => !isTable(manifest[name] ?? {}))
  return field && `"${field}" has to be an object of strings.`
}

export function checkManifest(project: Project): void {
  if (!project.has(FILE)) return
  const text = project.read(FILE)
  const fault = faultIn(text, { disallowComments: true })
  if (fault) {
    const { line, column, reason } = fault
    return project.report('syntax-error', { file: FILE, line, column }, `This is not JSON: ${reason}.`)
  }
  const wrongShape = wrongShapeOf(JSON.parse(text))
  if (wrongShape) project.report('syntax-error', { file: FILE }, wrongShape)
}
