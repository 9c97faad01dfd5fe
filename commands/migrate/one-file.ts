import path from 'node:path'
import type { Diagnostic } from '../../core/diagnostics/diagnostic.js'
import { projectFromFiles } from '../../core/project/open.js'
import { decode, encode } from '../../core/project/text-form.js'
import { passes } from './passes.js'

export interface FileRequest {
  transform: string
  file: string
  source: string
}

export interface FileResult {
  source: string
  diagnostics: Diagnostic[]
}

/** Runs one transform on one file's text, with no project round it. The text keeps its line endings and its mark. */
export async function transformOneFile({ transform, file, source }: FileRequest): Promise<FileResult> {
  // Under a neutral name, since the caller has chosen the file, be it a test or configuration.
  const name = `src/module${path.extname(file)}`
  const project = projectFromFiles({ [name]: source })
  const held = project.files.get(name)!
  const run = await passes.find((pass) => pass.name === transform)!.load!(false)
  await run(project)

  const original = Buffer.from(source)
  return {
    source: Buffer.from(encode(project.read(held.path), decode(original).form, original)).toString(),
    diagnostics: project.diagnostics.map((diagnostic) => ({ ...diagnostic, file })),
  }
}
