import fs from 'node:fs'
import path from 'node:path'
import { elementsOf } from '../../core/project/html.js'
import { contentsOfTag } from '../../core/project/strings.js'
import { filesOf } from '../site/folder.js'

export interface TagFile {
  name: string
  file: string
  /** Its elements and its strings, among which are the tags that it can show. */
  shows: string[]
}

/** Each `.riot` file with its text. A built site has them only in its source maps. */
function tagSources(root: string): [file: string, text: string][] {
  const read = (file: string): string => fs.readFileSync(path.join(root, file), 'utf8')
  return filesOf(root).flatMap((file): [string, string][] => {
    if (file.endsWith('.riot')) return [[file, read(file)]]
    if (!/^app-\w+\.js\.map$/.test(file)) return []
    const { sources, sourcesContent } = JSON.parse(read(file)) as Record<'sources' | 'sourcesContent', string[]>
    return sources.flatMap((source, index) => (source.endsWith('.riot') ? [[source, sourcesContent[index]!]] : []))
  })
}

/** The app's own tags, by name. */
export function tagFiles(root: string): Map<string, TagFile> {
  return new Map(
    tagSources(root).flatMap(([file, text]): [string, TagFile][] => {
      const name = elementsOf(text).find(({ sourceCodeLocation }) => sourceCodeLocation)?.tagName
      if (!name || file.startsWith('runtime/')) return []
      const { elements, strings } = contentsOfTag(file, text)
      return [[name, { name, file, shows: [...new Set([...elements, ...strings])] }]]
    }),
  )
}
