import path from 'node:path'
import { statOf } from './disk.js'

/** The nearest folder above `file` that has a package.json. */
export function packageFolderOf(file: string): string | undefined {
  for (let folder = path.dirname(file); folder !== path.dirname(folder); folder = path.dirname(folder))
    if (statOf(path.join(folder, 'package.json'))) return folder
  return undefined
}
