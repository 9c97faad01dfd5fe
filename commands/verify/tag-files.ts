import fs from 'node:fs'
import path from 'node:path'
import { elementsOf } from '../../core/project/html.js'
import { contentsOfTag } from '../../core/project/strings.js'
import { filesOf } from '../site/folder.js'
import { islandsIn } from './islands.js'

export interface TagFile {
  name: string
  file: string
  /** Its elements and its strings, among which are the tags that it can show. */
  shows: string[]
}

const isOwnSource = (file: string): boolean => /\.(riot|js)$/.test(file) && !/^(runtime|vendor|tests)\//.test(file)

/** Each of the app's tags and scripts with its text. A built site has them only in its source maps. */
function ownSources(root: string): [file: string, text: string][] {
  const read = (file: string): string => fs.readFileSync(path.join(root, file), 'utf8')
  const files = filesOf(root)
  return files.flatMap((file): [string, string][] => {
    if (isOwnSource(file) && !files.includes(`${file}.map`)) return [[file, read(file)]]
    if (!/-\w+\.js\.map$/.test(file)) return []
    const { sources = [], sourcesContent = [] } = JSON.parse(read(file)) as Record<
      'sources' | 'sourcesContent',
      string[]
    >
    return sources.flatMap((source, index) => (isOwnSource(source) ? [[source, sourcesContent[index] ?? '']] : []))
  })
}

/** The app's own tags and islands, by name. */
export function tagFiles(root: string): Map<string, TagFile> {
  return new Map(
    ownSources(root).flatMap(([file, text]): [string, TagFile][] => {
      if (file.endsWith('.js')) return islandsIn(file, text).map((name) => [name, { name, file, shows: [] }])
      const name = elementsOf(text).find(({ sourceCodeLocation }) => sourceCodeLocation)?.tagName
      if (!name) return []
      const { elements, strings } = contentsOfTag(file, text)
      return [[name, { name, file, shows: [...new Set([...elements, ...strings])] }]]
    }),
  )
}
