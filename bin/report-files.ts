import fs from 'node:fs'
import path from 'node:path'
import { InputError } from '../core/diagnostics/input-error.js'
import { isEnvFile } from '../commands/migrate/write/contents.js'
import type { Migration } from '../commands/migrate/migrate.js'
import { folderDisk, isOutside, relativeTo, statOf } from '../core/project/disk.js'
import { readText } from '../core/project/packages.js'
import { pairsOf } from '../commands/migrate/reports/pairs.js'

/** These are no part of the report: they are paths of one machine, and functions. */
const LOCAL_KEYS = ['root', 'out', 'changes', 'diff']

/** By the extension of the file. */
const FORMATS: Record<string, (migration: Migration) => Promise<string>> = {
  '.json': async (migration) => {
    const report = Object.entries(migration).filter(([key]) => !LOCAL_KEYS.includes(key))
    return `${JSON.stringify(Object.fromEntries(report), null, 2)}\n`
  },
  '.md': async (migration) =>
    (await import('../commands/migrate/reports/report-markdown.js')).markdownReport(migration),
  '.html': async (migration) => {
    const { root, diagnostics, changes } = migration
    const disk = folderDisk(root)
    const sourceOf = (file: string): string | undefined =>
      disk.isFile(file) && !isEnvFile(file) ? readText(disk, file) : undefined
    const { htmlReport } = await import('../commands/migrate/reports/html.js')
    return htmlReport({
      name: path.basename(root),
      findings: migration,
      options: migration.options,
      diagnostics,
      pairs: pairsOf(changes),
      sourceOf,
    })
  },
}

const formatOf = (file: string): (typeof FORMATS)[string] | undefined => FORMATS[path.extname(file).toLowerCase()]

/** Refuses a report that could not be written, or would replace a file of the project, before any work is done. */
export function checkReportFile(file: string, input: string): void {
  if (!formatOf(file))
    throw new InputError(`--report takes a file that ends in ${Object.keys(FORMATS).join(', ')}, not ${file}.`)
  const stat = statOf(file)
  const isReport = (): boolean =>
    /"formatVersion"|riot-migrate report|<title>Migration of /.test(fs.readFileSync(file, 'utf8').slice(0, 1000))
  if (stat && (!stat.isFile() || (stat.size > 0 && !isOutside(relativeTo(input, file)) && !isReport())))
    throw new InputError(`${file} exists, and is not a report. Give --report another name.`)
}

export async function writeReportFile(file: string, migration: Migration): Promise<void> {
  const text = await formatOf(file)!(migration)
  fs.mkdirSync(path.dirname(file), { recursive: true })
  fs.writeFileSync(file, text)
}
