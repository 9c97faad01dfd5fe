import type { Message } from 'esbuild'
import fs from 'node:fs'
import path from 'node:path'
import type { Place } from '../diagnostics/diagnostic.js'
import { isInstalled } from '../packages/installed.js'
import type { Project } from '../project/project.js'
import { NEED } from './bundle.js'
import { packageNameOf, specifierOf, type Need } from './needs.js'
import { LEFT_EMPTY, polyfillOf } from './node-modules.js'

const MANAGERS = { 'pnpm-lock.yaml': 'pnpm', 'yarn.lock': 'yarn', 'bun.lock': 'bun', 'bun.lockb': 'bun' }

function installCommand(project: Project, name: string): string {
  const manager = Object.entries(MANAGERS).find(([file]) => fs.existsSync(path.join(project.root, file)))?.[1]
  if (project.versionOf(name)) return `${manager ?? 'npm'} install`
  return manager ? `${manager} add ${name}` : `npm install ${name}`
}

/** Reports why packages could not be bundled, each at the app's first use of the package concerned. */
export function reportFailures(project: Project, needs: Need[], errors: Message[]): void {
  for (const { text, detail, location } of errors) {
    const { need, step } = (detail ?? {}) as { need?: Need; step?: string }
    const name = step && packageNameOf(step)
    if (need && name && specifierOf(need).startsWith(step) && !isInstalled(project, name)) {
      const message = `the package ${name} is not installed; run \`${installCommand(project, name)}\``
      project.reportImport('missing-package', need.place, step, message)
      continue
    }
    const { file, place } = blame(needs, location)
    const message = `${need ? specifierOf(need) : file} cannot be bundled: ${text}`
    project.report('vendor-failed', need?.place ?? place, message)
  }
}

/** Reports what will be undefined in the bundle: exports that a package lacks, and modules of Node.js. */
export function reportGaps(project: Project, needs: Need[], warnings: Message[]): void {
  for (const { id, text, detail, location } of warnings) {
    const need = needs.find(({ key }) => location?.lineText.includes(JSON.stringify(NEED + key)))
    if (id === 'import-is-undefined' && need)
      project.report('missing-export', need.place, `${specifierOf(need)} has no export named '${text.split('"')[1]}'`)
    const { emptied } = (detail ?? {}) as { emptied?: Need }
    if (emptied) {
      const remedy = `if a browser can do its work, run \`${installCommand(project, packageNameOf(polyfillOf(text)))}\``
      project.reportImport(
        'node-module',
        emptied.place,
        specifierOf(emptied),
        `'${text}' of Node.js is left empty; ${remedy}`,
      )
    }
    if (detail !== LEFT_EMPTY) continue
    const { file, place } = blame(needs, location)
    project.report('node-module', place, `${file} uses '${text}' of Node.js, which is left empty`)
  }
}

/** The file of a package that a message is about, and the app's use of that package. */
function blame(needs: Need[], location: Message['location']): { file: string; place: Place } {
  const file = location?.file.split('node_modules/').at(-1) ?? 'a package'
  const need = needs.find((other) => packageNameOf(specifierOf(other)) === packageNameOf(file))
  return { file, place: need?.place ?? { file: 'package.json' } }
}
