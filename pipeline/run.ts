import type { MemoryProject } from '../project/memory-project.js'
import { passes } from './passes.js'

/** Runs the named transforms, or else the whole migration, on a project in memory. */
export async function runPasses(project: MemoryProject, transforms?: string[]): Promise<void> {
  for (const pass of passes) {
    if (transforms ? transforms.includes(pass.name) : (pass.wanted?.(project.options) ?? true))
      await (
        await pass.load?.()
      )?.(project)
  }
}
