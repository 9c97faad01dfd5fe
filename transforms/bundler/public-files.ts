import { posix } from 'node:path'
import picomatch from 'picomatch'
import { asSpecifier } from '../../core/project/layout/aliases.js'
import type { Project } from '../../core/project/project.js'
import { PAGE } from './page-template.js'

const isBundle = ({ layout }: Project, path: string): boolean =>
  layout.bundleNames.some((name) => name.test(posix.basename(path).replace(/\.(map|LICENSE\.txt)$/, '')))

const isPrivate = (path: string): boolean => /(^|\/)(\.env(\.[^/]*)?|\.DS_Store)$/.test(path)

/** Pairs each file that one setting copies with its place in the app. */
function copiedBy(project: Project, { from, to }: { from: string; to: string }): [string, string][] {
  const file = project.find(from)
  if (file) return [[file, to === '.' ? posix.basename(from) : to]]
  const { base, glob } = picomatch.scan(from)
  const isMatch = glob ? picomatch(glob) : (): boolean => true
  return project
    .filesUnder('', asSpecifier(base || '.'))
    .filter(({ key }) => isMatch(key))
    .map(({ key, path }) => [path, posix.join(to, key)])
}

/** Puts the page at index.html, and what the bundler copied beside it. */
export function placePublicFiles(project: Project): void {
  const { page } = project
  if (page && page !== PAGE) {
    if (project.has(PAGE)) project.report('name-collision', { file: PAGE }, `The page, ${page}, has to move here.`)
    else project.rename(page, PAGE)
  }
  if (project.page) project.serve(project.page)

  const sources = new Set(project.sources())
  for (const [path, target] of project.layout.copies.flatMap((copy) => copiedBy(project, copy))) {
    if (!project.has(path) || path === project.page || isPrivate(path) || target.startsWith('../')) continue
    if (isBundle(project, path) || target === PAGE) project.skip(path, 'build output')
    else if (path === target) project.serve(path)
    else if (project.has(target)) placeOver(project, path, target)
    else {
      // What lies among the sources may be imported too, and stays there.
      if (sources.has(path) || path.startsWith('src/')) project.write(target, project.bytes(path), path)
      else project.rename(path, target)
      project.serve(target)
    }
  }
}

function placeOver(project: Project, path: string, target: string): void {
  if (Buffer.compare(project.bytes(path), project.bytes(target)) === 0) return project.serve(target)
  if (project.sources().includes(target))
    return project.report('name-collision', { file: path }, `It is served as ${target}, which is also a module.`)
  // Only the public one was ever served.
  project.skip(target, `${path} is served in its place`)
  project.rename(path, target)
  project.serve(target)
}
