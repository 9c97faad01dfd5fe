import fs from 'node:fs'
import { InputError } from '../../../core/diagnostics/input-error.js'
import { ignoredAmong, runGit } from '../../../core/folders/git.js'
import { readManifest } from '../../../core/folders/manifest.js'
import { isOutside, relativeTo, statOf } from '../../../core/project/disk.js'
import type { Project } from '../../../core/project/project.js'
import type { FileChange } from './changes.js'

/** Refuses an output folder that would put something of the user's at risk. Both paths are real ones. */
export function checkOutFolder(out: string, root: string, force: boolean): void {
  if (out === root) throw new InputError(`${out} is the project itself. Use --in-place to rewrite it.`)
  if (!isOutside(relativeTo(out, root)))
    throw new InputError(`${out} holds the project. Choose a folder beside or inside it with --out.`)
  const stat = statOf(out)
  if (stat && !stat.isDirectory()) throw new InputError(`${out} is not a folder. Choose another with --out.`)
  if (!stat || !fs.readdirSync(out).length) return
  if (!force)
    throw new InputError(
      `${out} is not empty. Choose another folder with --out, or add --force to replace what an earlier run wrote.`,
    )
  if (!readManifest(out).size && !isOutside(relativeTo(root, out)))
    throw new InputError(`${out} is a part of the project. Choose a new folder with --out.`)
}

/** A clean tree says nothing of the files that git ignores: it could not bring one back, and would not keep a new one. */
export function checkIgnored(project: Project, changes: FileChange[]): void {
  const lost = changes.flatMap(({ status, from }) => (/^(changed|moved|removed)$/.test(status) ? from! : []))
  const written = changes.flatMap(({ status, path }) => (status === 'added' || status === 'moved' ? path : []))
  const ignored = ignoredAmong(project.root, [...lost, ...written])
  const isIgnored = (file: string): boolean => ignored.has(file)
  for (const file of lost.filter(isIgnored))
    project.report('ignored-source', { file }, 'git ignores this file, and so could not bring it back.')
  const tops = new Map(written.filter(isIgnored).map((file) => [file.replace(/^(vendor|runtime)\/.*/, '$1/'), file]))
  for (const [top, file] of tops) project.report('ignored-output', { file }, `git ignores ${top}, which the app needs.`)
}

/** Refuses to rewrite what git could not bring back. `subject` is a file of the folder, or `.`. */
export function checkCleanTree(folder: string, subject: string): void {
  const git = (...args: string[]): string | undefined => runGit(folder, ['--literal-pathspecs', ...args, '--', subject])
  if (!git('ls-files'))
    throw new InputError(
      `--in-place needs a clean git tree, and git does not track ${folder}. Commit it, or add --force.`,
    )
  const changes = git('status', '--porcelain', '--untracked-files=normal')
    ?.split('\n')
    .filter((line) => line && !/node_modules\/?$/.test(line))
  if (changes?.length !== 0)
    throw new InputError(
      `--in-place needs a clean git tree, and ${changes?.[0]?.slice(3) ?? folder} is not committed. Commit it, or add --force.`,
    )
}
