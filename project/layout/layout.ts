import type { Disk } from '../disk.js'

/** What the project's configuration says about it. */
export interface Layout {
  page?: string
  entries: string[]
}

export function readLayout(disk: Disk, entry?: string): Layout {
  const files = disk.list()
  const found = entry ?? files.find((file) => /^src\/(index|main)\.[jt]sx?$/.test(file))
  return { page: ['index.html', 'public/index.html'].find(disk.isFile), entries: found ? [found] : [] }
}
