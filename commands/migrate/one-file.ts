import { isUtf8 } from 'node:buffer'
import fs from 'node:fs'
import path from 'node:path'
import type { Diagnostic } from '../../core/diagnostics/diagnostic.js'
import { statOf } from '../../core/project/disk.js'
import { projectFromFiles } from '../../core/project/open.js'
import { decode, encode } from '../../core/project/text-form.js'
import { passes } from './passes.js'

export interface FileRequest {
  transform: string
  file: string
  /** The file as jscodeshift has read it, which is as UTF-8. */
  source: string
}

export interface FileResult {
  source: string
  diagnostics: Diagnostic[]
  /** Why the file has to stay as it is, where no diagnostic says so. */
  problem?: string
}

/** The bytes that `source` was read from. A caller may also give a text that is not on the disk. */
function bytesOf({ file, source }: FileRequest): Buffer {
  const stored = statOf(file)?.isFile() ? fs.readFileSync(file) : undefined
  return stored?.toString() === source ? stored : Buffer.from(source)
}

/** Runs one transform on one file's text, with no project round it. The text keeps its line endings and its mark. */
export async function transformOneFile(request: FileRequest): Promise<FileResult> {
  const { transform, file, source } = request
  const original = bytesOf(request)
  // Under a neutral name, since the caller has chosen the file, be it a test or configuration.
  const name = `src/module${path.extname(file)}`
  const project = projectFromFiles({ [name]: original })
  const held = project.files.get(name)!
  const run = await passes.find((pass) => pass.name === transform)!.load!({ isWhole: false })
  await run(project)

  const diagnostics = project.diagnostics.map((diagnostic) => ({ ...diagnostic, file }))
  const { text, form } = decode(original)
  const changed = project.read(held.path)
  if (changed === text) return { source, diagnostics }
  const result = Buffer.from(encode(changed, form, original))
  if (isUtf8(result)) return { source: result.toString(), diagnostics }
  const problem =
    `This file is in ${form.encoding}, and jscodeshift writes only UTF-8. ` +
    `Save it as UTF-8, or run riot-migrate -t ${transform} --in-place on it, which keeps its encoding.`
  return { source, diagnostics, problem }
}
