// Follows a project's runtime through a run, so that it ends with the one it had, or with today's, and never with both.
import { RUNTIME } from '../../../core/packages/runtime-files.js'
import type { MemoryProject } from '../../../core/project/memory-project.js'
import { addedParts, lackingExports, recordRuntime, runtimeOf, type RuntimeKind } from './runtime-record.js'
import { upgradeRuntime } from './upgrade.js'

export class RuntimeWatch {
  private readonly found: RuntimeKind
  private isUpgraded = false

  constructor(private readonly project: MemoryProject) {
    this.found = runtimeOf(project)
  }

  /** Gives whether there was a runtime to replace. */
  upgrade(): boolean {
    if (this.found === 'first') this.refuse(RUNTIME, 'This is the runtime of the first release, which has no upgrade.')
    this.isUpgraded = this.found === 'other'
    if (this.isUpgraded) upgradeRuntime(this.project)
    return this.isUpgraded
  }

  /** Call after the passes. Gives whether the run has to be made again, with an upgrade. */
  finish(listsScripts: boolean): boolean {
    const { project, found, isUpgraded } = this
    const added = addedParts(project)
    if (found === 'first') {
      const helper = added.find((path) => path.startsWith(`${RUNTIME}/`))
      if (helper) this.refuse(helper, 'This helper does not work with the runtime of the first release.')
      return false
    }
    const lacking = listsScripts && found === 'other' ? lackingExports(project) : []
    if (found === 'other' && !isUpgraded) {
      const needsToday = added.length > 0 || lacking.length > 0
      if (listsScripts && !needsToday)
        project.report(
          'other-runtime',
          { file: RUNTIME },
          'The helpers and Riot are those of another release, and stay.',
        )
      return needsToday
    }
    for (const { name, place } of lacking) project.report('lost-helper', place, `Today's runtime has no ${name}.`)
    recordRuntime(project)
    return false
  }

  private refuse(file: string, message: string): void {
    this.project.report('older-runtime', { file }, message)
  }
}
