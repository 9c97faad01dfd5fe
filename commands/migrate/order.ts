// Refuses a transform that comes after one whose result it cannot follow.
import { partsOf } from '../../core/linking/keys.js'
import { isWrapped, linksOf } from '../../core/linking/links.js'
import { NAMESPACE_FILE, namespaceOf } from '../../core/linking/namespace.js'
import { isTagPath } from '../../core/project/tag-script.js'
import type { MemoryProject } from '../../core/project/memory-project.js'
import { areRivals } from './plan.js'
import { isModule } from './result/select.js'

/** What an earlier transform has left in the project. */
interface Trace {
  by: string
  files: string[]
}

function linkedIn(project: MemoryProject): Trace | undefined {
  const isIife = project.has(NAMESPACE_FILE)
  function isLinked(path: string): boolean {
    // The text only spares parsing the scripts that cannot be definitions for Pods.
    const script = isIife || project.read(path).includes('Pod') ? project.script(path) : undefined
    if (!script || !isWrapped(script) || isModule(script)) return false
    return isIife || linksOf(script, undefined).usesPods
  }
  const files = project.sources().filter(isLinked)
  return files.length ? { by: isIife ? 'imports-to-iife' : 'imports-to-pods', files } : undefined
}

function usesThunks(project: MemoryProject, path: string): boolean {
  const { uses } = linksOf(project.script(path)!, namespaceOf(project))
  return uses.some(({ key }) => partsOf(key)[1] === 'redux-thunk')
}

/** These follow imports from file to file, which a script no longer has. */
const NEEDS_MODULES = ['thunks-to-store', 'riot-store', 'styled-to-tags', 'jsx-to-riot']
const NEEDS_COMPONENTS = ['thunks-to-store', 'riot-store']

/** The pass as the user knows it. */
const SHOWN_AS: Record<string, string> = { 'styled-to-tags': 'jsx-to-riot', 'riot-store': '--store riot' }

/**
 * Looks at the project before a run. The function that comes back is called before each pass, and gives the one to
 * call after it. A pass that finds nothing to do is not refused, so that a second run changes nothing.
 */
export function watchOrder(project: MemoryProject): (pass: string) => (() => void) | undefined {
  const linked = linkedIn(project)
  const hasTags = project.paths().some(isTagPath)
  const textOf = (path: string): string | undefined => (project.has(path) ? project.read(path) : undefined)

  return (pass) => {
    const count = project.diagnostics.length
    function refuse(file: string, message: string): void {
      // What the pass had to say of code that it could not follow is of no use.
      project.diagnostics.length = count
      project.report('wrong-order', { file }, message)
    }
    if (linked && areRivals(linked.by, pass))
      return () => refuse(linked.files[0]!, `${pass} and ${linked.by} are alternatives, and ${linked.by} has run here.`)

    const needsAll = NEEDS_COMPONENTS.includes(pass)
    const earlier = needsAll && hasTags ? 'jsx-to-riot' : linked?.by
    if (!earlier || !NEEDS_MODULES.includes(pass)) return undefined
    const forNew =
      earlier === linked?.by && !needsAll ? ' For a new file in a migrated app, run riot-migrate update.' : ''
    const advice = `Run ${SHOWN_AS[pass] ?? pass} before ${earlier}, which has already run here.${forNew}`
    const before = new Map((needsAll ? project.sources() : linked!.files).map((path) => [path, textOf(path)]))
    return () => {
      const failed = project.diagnostics
        .slice(count)
        .find(({ severity, file }) => severity === 'error' && before.has(file))
      const file = [...before].find(([path, text]) => textOf(path) !== text)?.[0] ?? failed?.file
      if (file) return refuse(file, advice)
      const store = pass === 'thunks-to-store' && linked?.files.find((path) => usesThunks(project, path))
      if (store) project.report('thunk-kept', { file: store }, `Every thunk stays as it is. ${advice}`)
    }
  }
}
