// Finds what has been added to a migrated app, and the passes that make it part of the page.
import fs from 'node:fs'
import path, { posix } from 'node:path'
import { candidatesFor } from '../../core/linking/keys.js'
import { linksOf, type Link } from '../../core/linking/links.js'
import { namespaceOf } from '../../core/linking/namespace.js'
import { isTagPath } from '../../core/linking/tag-script.js'
import { copyHelper, isHelperPath, readHelper, RUNTIME } from '../../core/packages/runtime-files.js'
import { toPosix } from '../../core/project/disk.js'
import { importsOf } from '../../core/project/imports.js'
import { escapeRegExp } from '../../core/project/layout/aliases.js'
import type { MemoryProject } from '../../core/project/memory-project.js'
import { packageRoot } from '../../core/project/paths.js'
import { scriptIn } from '../../transforms/bundler/script-in.js'
import type { Pass } from './passes.js'
import { passesFor } from './plan.js'

/** Plugins come first, since some share a name with a helper of compat. */
function helperNames(): string[] {
  const names = fs.readdirSync(path.join(packageRoot, RUNTIME), { recursive: true }) as string[]
  return names
    .map(toPosix)
    .filter((name) => /\.(js|riot)$/.test(name) && !name.startsWith('loader/'))
    .sort((a, b) => Number(b.startsWith('plugins/')) - Number(a.startsWith('plugins/')) || (a < b ? -1 : 1))
}

function helperFor({ key, members = [] }: Link, names: string[]): string | undefined {
  const exports = (name: string, member: string): boolean =>
    new RegExp(`^export .*\\b${escapeRegExp(member)}\\b`, 'm').test(readHelper(name))
  const named = names.filter((name) => candidatesFor(`${RUNTIME}/${name}`).includes(key))
  return named.find((name) => members.every((member) => exports(name, member)))
}

/** Copies in the helpers that the app's code names and the folder lacks. */
function addHelpers(project: MemoryProject): void {
  const namespace = namespaceOf(project)
  const files = [...project.sources(), ...project.paths().filter(isTagPath)]
  const links = files.flatMap((file) => {
    const script = /runtime/i.test(project.read(file)) && scriptIn(project, file)
    return script ? linksOf(script, namespace) : []
  })
  const provided = new Set(links.flatMap(({ provides }) => [...provides.keys()]))
  const lacking = links
    .flatMap(({ uses }) => uses)
    .filter(({ key }) => key.startsWith(`${RUNTIME}/`) && !provided.has(key))
  const names = helperNames()
  for (const link of lacking) {
    const name = helperFor(link, names)
    if (name) (project.wantedKeys ??= new Map()).set(copyHelper(project, name), link.key)
  }
  const tags = files.filter(isTagPath)
  for (const name of names.filter(isTagPath)) {
    const use = new RegExp(`(<|is=")${posix.basename(name, '.riot')}[\\s">]`)
    const isThere = tags.some((tag) => posix.basename(tag) === posix.basename(name))
    // The compat runtime has its own.
    const isUser = (text: string): boolean => use.test(text) && !/^<[\w-]+\s+compat\b/m.test(text)
    if (!isThere && tags.some((tag) => isUser(project.read(tag)))) copyHelper(project, name)
  }
}

function isModule(project: MemoryProject, file: string): boolean {
  const script = /\b(import|export)\b/.test(project.read(file)) && scriptIn(project, file)
  if (!script) return false
  const exports = !isTagPath(file) && script.ast.program.body.some(({ type }) => type.startsWith('Export'))
  return exports || importsOf(script).imports.some(({ kind }) => kind === 'statement')
}

export function passesForAdditions(project: MemoryProject): Pass[] {
  addHelpers(project)
  const modules = [...project.sources(), ...project.paths().filter(isTagPath)].filter((file) => isModule(project, file))
  const linking = namespaceOf(project) ? 'imports-to-iife' : 'imports-to-pods'
  const passes = passesFor(project.options, [...(modules.length ? [linking] : []), 'script-tags'])
  // A helper needs nothing of what a bundler did.
  return modules.every(isHelperPath) ? passes.slice(-2) : passes
}
