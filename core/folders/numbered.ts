import path from 'node:path'

/** The file's own name, or else the first of `name-2.ext`, `name-3.ext` and so on that `isFree`. */
export function numberedIfTaken(file: string, isFree: (file: string) => boolean): string {
  const extension = path.extname(file)
  const stem = file.slice(0, file.length - extension.length)
  let name = file
  for (let count = 2; !isFree(name); count++) name = `${stem}-${count}${extension}`
  return name
}
