import fs from 'node:fs'
import path from 'node:path'
import { InputError } from '../core/diagnostics/input-error.js'
import { isEnvFile } from '../commands/migrate/write/contents.js'
import type { Migration } from '../commands/migrate/migrate.js'
import { numberedIfTaken } from '../core/folders/numbered.js'
import { folderDisk, isOutside, isSystemError, relativeTo, statOf } from '../core/project/disk.js'
import { attributeOf, elementsOf } from '../core/project/html.js'
import { jsonIn } from '../core/project/json.js'
import { decode } from '../core/project/text-form.js'
import { pairsOf } from '../commands/migrate/reports/pairs.js'
import { printable } from './terminal.js'

interface Format {
  print(migration: Migration): Promise<string>
  /** Whether a text is such a report, from this release or an earlier one. */
  isReport(text: string): boolean
}

/** These are no part of the report: they are paths of one machine, and functions. */
const LOCAL_KEYS = ['root', 'out', 'changes', 'diff']

/** A file as the run found it. After `--in-place` the disk has it only if the run left it alone. */
function sourceIn({ root, changes }: Migration, file: string): string | undefined {
  if (isEnvFile(file)) return undefined
  const disk = folderDisk(root)
  const bytes = changes.find(({ from }) => from === file)?.before() ?? (disk.isFile(file) ? disk.read(file) : undefined)
  return bytes && decode(bytes).text
}

/** By the extension of the file. */
const FORMATS: Record<string, Format> = {
  '.json': {
    async print(migration) {
      const report = Object.entries(migration).filter(([key]) => !LOCAL_KEYS.includes(key))
      return `${JSON.stringify(Object.fromEntries(report), null, 2)}\n`
    },
    isReport(text) {
      const keys = Object.keys(jsonIn(text) ?? {})
      return ['formatVersion', 'ok', 'transforms', 'diagnostics'].every((key) => keys.includes(key))
    },
  },
  '.md': {
    print: async (migration) =>
      (await import('../commands/migrate/reports/report-markdown.js')).markdownReport(migration),
    isReport: (text) => text.startsWith('# riot-migrate report\n'),
  },
  '.html': {
    async print(migration) {
      const { root, options, diagnostics, changes } = migration
      const { htmlReport } = await import('../commands/migrate/reports/html.js')
      return htmlReport({
        name: path.basename(root),
        findings: migration,
        options,
        diagnostics,
        pairs: pairsOf(changes),
        sourceOf: (file) => sourceIn(migration, file),
      })
    },
    isReport(text) {
      const head = elementsOf(text.slice(0, 1000))
      const title = head.find(({ tagName }) => tagName === 'title')?.childNodes[0]
      const hasPolicy = head.some((element) => attributeOf(element, 'content')?.startsWith("default-src 'none'"))
      return hasPolicy && title !== undefined && 'value' in title && title.value.startsWith('Migration of ')
    },
  },
}

const formatOf = (file: string): Format | undefined => FORMATS[path.extname(file).toLowerCase()]

function isFree(file: string): boolean {
  const stat = statOf(file)
  if (!stat) return true
  return stat.isFile() && (stat.size === 0 || formatOf(file)!.isReport(decode(fs.readFileSync(file)).text))
}

function checkWritable(file: string): void {
  let existing = path.resolve(file)
  while (!statOf(existing)) existing = path.dirname(existing)
  if (!statOf(file) && !statOf(existing)!.isDirectory())
    throw new InputError(`Cannot write the report ${file}: ${existing} is not a folder.`)
  try {
    fs.accessSync(existing, fs.constants.W_OK)
  } catch (error) {
    if (!isSystemError(error)) throw error
    throw new InputError(`Cannot write the report ${file}: ${(error as Error).message}`)
  }
}

/** Refuses a report that could not be written, or would replace any other file, before any work is done. */
export function checkReportFile(file: string, input: string): void {
  if (!formatOf(file))
    throw new InputError(`--report takes a file that ends in ${Object.keys(FORMATS).join(', ')}, not ${file}.`)
  const whose = isOutside(relativeTo(input, file)) ? 'exists' : 'is in the project'
  if (!isFree(file)) throw new InputError(`${file} ${whose}, and is not a report. Give --report another name.`)
  checkWritable(file)
}

export async function writeReportFile(wanted: string, migration: Migration): Promise<void> {
  const text = await formatOf(wanted)!.print(migration)
  // The run itself may have written a file of that name, such as index.html.
  const file = numberedIfTaken(wanted, isFree)
  fs.mkdirSync(path.dirname(file), { recursive: true })
  fs.writeFileSync(file, text)
  if (file !== wanted) console.error(printable(`${wanted} is taken now, so the report is ${file}.`))
}
