import { posix } from 'node:path'
import { isOutside } from '../project/disk.js'
import { isInPackage } from '../project/package-files.js'
import type { Project } from '../project/project.js'

/** A path as part of an address. Quotes and parentheses are escaped too, since addresses end up inside `url()`. */
export const encodePath = (path: string): string =>
  path
    .split('/')
    .map((name) =>
      encodeURIComponent(name)
        .replace(/['()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`)
        .replaceAll('%40', '@'),
    )
    .join('/')

/** The address of a file. It starts at the base, so that it holds on every route. */
export const addressOf = (project: Project, path: string): string => project.options.base + encodePath(path)

/** `stem + extension`, with a number between them if a file has that name, in any spelling. */
export function freePath(project: Project, stem: string, extension: string): string {
  let path = stem + extension
  for (let count = 2; project.has(path) || project.clashes(path); count++) path = `${stem}-${count}${extension}`
  return path
}

/** Where a file belongs in the migrated app. Files of packages and from outside the project need a new place. */
export function homeOf(path: string): string {
  if (isInPackage(path)) return `vendor/${path.split('node_modules/').at(-1)}`
  return isOutside(path) ? `external/${path.replace(/^(\.\.\/|[A-Z]:\/)+/, '')}` : path
}

/** Moves a file to where it belongs, and gives its path there. */
export function bringIn(project: Project, path: string): string {
  const home = homeOf(path)
  if (home === path) return path
  const extension = posix.extname(home)
  const target = freePath(project, home.slice(0, home.length - extension.length), extension)
  project.rename(path, target)
  return target
}

/** Makes a file part of the app, as it is. Gives its path there. */
export function publish(project: Project, path: string): string {
  const target = bringIn(project, path)
  project.serve(target)
  return target
}
