import path from 'node:path'
import { ignoredAmong } from '../../core/folders/git.js'
import { InputError } from '../../core/diagnostics/input-error.js'
import { changesOf, type FileChange } from './write/changes.js'
import { isEnvFile } from './write/contents.js'
import { diffOf } from './write/diff.js'
import { checkUnchanged } from './write/meanwhile.js'
import { checkNames } from './write/names.js'
import { realLocation, recover } from '../../core/folders/stage.js'
import { checkCleanTree, checkIgnored, checkOutFolder } from './write/target.js'
import { carryOut, planInPlace, planOut } from './write/write.js'
import type { MemoryProject } from '../../core/project/memory-project.js'
import type { OpenOptions } from '../../core/project/open.js'
import { writeGuide } from './reports/guide.js'
import { reportOf, type Report } from './reports/report.js'
import { findInput, openInput, type Input } from './input.js'
import { checkChoices, checkSkipped, checkTransformNames } from './plan.js'
import { hasPass, type Wishes } from './prepare.js'
import type { Progress } from './progress.js'
import { hasErrors, runPasses, uncompiledIn, type Request, type Run } from './run.js'

export interface MigrateOptions extends OpenOptions {
  /** Where the result goes; `<input>-riot` by default. */
  out?: string
  /** Rewrites the input instead. That takes a clean git tree, or `force`. */
  inPlace?: boolean
  /** Runs only these, by the names that `riot-migrate list` gives. */
  transforms?: string[]
  /** Codemods for jscodeshift, by their paths, to run before anything else. `transforms` takes such paths too. */
  before?: string[]
  /** What those codemods get as their options. */
  codemodOptions?: Record<string, unknown>
  /** Writes nothing. */
  dryRun?: boolean
  force?: boolean
  /** Fails on a warning too. */
  strict?: boolean
  onProgress?: (progress: Progress) => void
}

export interface Migration extends Report {
  /** The folder that the input's paths start from. */
  root: string
  /** The folder that was written, if one was. */
  out?: string
  /** The files of `files`, with their content. */
  changes: FileChange[]
  /** A patch for `git apply` in `root`, without the vendored files. */
  diff(): Uint8Array
}

const ADD_HELPERS = ['jsx-to-riot', 'imports-to-iife']

/** The folder to write to, once it is known to be safe. */
function chooseTarget(input: Input, { out, inPlace, dryRun, force = false }: MigrateOptions): string | undefined {
  if (inPlace && out !== undefined) throw new InputError('Give either --in-place or --out, not both.')
  if (out === '') throw new InputError('--out needs the name of a folder.')
  if (dryRun) return undefined
  const target = inPlace ? input.root : realLocation(out ?? input.defaultOut)
  recover(target)
  if (!inPlace) checkOutFolder(target, input.script ?? input.root, force)
  else if (!force) checkCleanTree(input.root, input.script ? path.relative(input.root, input.script) : '.')
  return target
}

/** A copy of the whole project also holds the files that a pass took out of its own work. */
function keptChanges(project: MemoryProject, { isWhole }: Run): FileChange[] {
  const kept = isWhole ? [] : [...project.skipped].filter((file) => !isEnvFile(file) && !project.has(file))
  return kept.map((file) => {
    const read = (): Uint8Array => project.disk.read(file)
    return { path: file, status: 'unchanged', from: file, before: read, after: read }
  })
}

/** Runs the passes, and once more for each thing that only an attempt can show. */
async function attemptOn(open: () => MemoryProject, request: Request): Promise<{ project: MemoryProject; run: Run }> {
  let project = open()
  if (request.transforms && !project.sources().length && !project.page)
    throw new InputError(`There are no scripts in ${project.root}.`)
  let run = await runPasses(project, request)
  if (run.needsUpgrade) {
    request = { ...request, upgrade: true }
    project = open()
    run = await runPasses(project, request)
  }
  // Only the check shows that Riot cannot compile a tag. The next attempt leaves its component to React.
  const uncompiled = uncompiledIn(project)
  if (uncompiled.length) {
    project = open()
    run = await runPasses(project, { ...request, uncompiled })
  }
  return { project, run }
}

/** Writes what describes the result: the guide, and the list of the app's files. */
async function describeResult(project: MemoryProject, run: Run): Promise<void> {
  if (!run.foundApp || !run.leavesBundler) return
  const skipped = [...project.skipped]
  if (hasPass(run.passes, 'workspace')) writeGuide(project, ignoredAmong(project.root, skipped))
  const { listOf, recordAdditions, recordApp } = await import('./result/record.js')
  const list = run.isWhole ? undefined : listOf(project)
  if (list && hasPass(run.passes, 'bundler')) recordAdditions(project, list)
  else if (!list && run.seesPublicFiles) recordApp(project, run.isWhole && project.destination ? [] : skipped)
}

/**
 * Migrates a project, or transforms one script. Faults of the project come back as diagnostics, with `ok` false and
 * nothing written; bad options and a missing input throw an `InputError`.
 */
export const migrate = (inputPath: string, options: MigrateOptions = {}): Promise<Migration> =>
  runMigration(inputPath, options, {})

/** @internal `wishes` are those of `update`. */
export async function runMigration(inputPath: string, options: MigrateOptions, wishes: Wishes): Promise<Migration> {
  const { transforms, inPlace, strict } = options
  checkChoices(options)
  if (transforms) checkTransformNames(transforms)
  if (options.skip?.length) checkSkipped(options.skip, transforms)
  const rewrites = Boolean(inPlace || options.dryRun)
  const addsHelpers = rewrites && Boolean(transforms?.some((name) => ADD_HELPERS.includes(name)))
  const input = findInput(inputPath, options.entry, !transforms, addsHelpers)
  const target = chooseTarget(input, options)
  const { project, run } = await attemptOn(() => openInput(input, options, target), { ...options, ...wishes })

  if (input.around && (input.script || rewrites) && !hasErrors(project))
    (await import('./importers.js')).reportImporters(project, input, run.transforms, rewrites)
  if (!run.leavesBundler && !hasErrors(project) && project.findings.components.some(({ tag }) => tag))
    (await import('./bundler-needs.js')).reportBundlerNeeds(project)
  const envFile = inPlace && run.isWhole && [...project.skipped].find(isEnvFile)
  if (envFile) project.report('served-secrets', { file: envFile }, 'A static server would hand this file out.')
  await describeResult(project, run)

  const failed = (): boolean =>
    hasErrors(project) || Boolean(strict && project.diagnostics.some(({ severity }) => severity === 'warning'))
  if (target && inPlace) checkUnchanged(project)
  const changes = hasErrors(project) ? [] : changesOf(project, run.leavesBundler)
  checkNames(project, changes, rewrites || !run.isWhole)
  if (target && inPlace && !options.force) checkIgnored(project, changes)
  if (target && !failed()) {
    // Another run may have filled the folder since this one began.
    if (!inPlace) checkOutFolder(target, input.script ?? input.root, Boolean(options.force))
    const plan = inPlace
      ? planInPlace(project, changes)
      : planOut(project, target, [...changes, ...keptChanges(project, run)])
    if (!failed()) await carryOut(project, plan)
  }

  const ok = !failed()
  const report = reportOf(project, { ok, transforms: run.transforms }, changes)
  return {
    ...report,
    root: project.root,
    out: ok ? target : undefined,
    changes,
    diff: () => diffOf(project.root, changes),
  }
}
