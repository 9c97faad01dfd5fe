import fs from 'node:fs'
import path from 'node:path'
import type { Diagnostic } from '../diagnostics/diagnostic.js'
import { projectFromFolder, type OpenOptions } from '../project/open.js'
import { runPasses } from './run.js'

export interface MigrateOptions extends OpenOptions {
  out?: string
  transforms?: string[]
}

export async function migrate(
  input: string,
  options: MigrateOptions = {},
): Promise<{ ok: boolean; diagnostics: Diagnostic[] }> {
  const project = projectFromFolder(input, options)
  if (!options.transforms && project.page && !project.has('index.html')) project.rename(project.page, 'index.html')
  await runPasses(project, options.transforms)
  const ok = project.diagnostics.every(({ severity }) => severity !== 'error')
  for (const file of ok ? project.files.values() : []) {
    const target = path.join(options.out ?? `${project.root}-riot`, file.path)
    fs.mkdirSync(path.dirname(target), { recursive: true })
    fs.writeFileSync(target, file.content ?? project.disk.read(file.original!))
  }
  return { ok, diagnostics: project.diagnostics }
}
