import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { posix } from 'node:path'
import * as sass from 'sass'
import type { Project } from '../../../core/project/project.js'
import { findSheet, StyleError, type Compiled } from './find.js'

// Sass reads through the project, which knows aliases and encodings. The path is one segment, so that Sass cannot
// resolve an import against it, and has to ask.
const urlOf = (path: string): URL => new URL(`project:/${encodeURIComponent(path)}/`)
const pathOf = (url: URL | string): string => decodeURIComponent(String(url).split('/')[1] ?? '')

const syntaxOf = (path: string): sass.Syntax =>
  path.endsWith('.sass') ? 'indented' : path.endsWith('.css') ? 'css' : 'scss'

function spellingsOf(name: string): string[] {
  const partial = name.replace(/[^/]*$/, '_$&')
  if (/\.(s[ac]ss|css)$/.test(name)) return [name, partial]
  const stems = [name, partial, `${name}/index`, `${name}/_index`]
  return [...stems.flatMap((stem) => ['.scss', '.sass', '.css'].map((ending) => stem + ending)), name]
}

export function compileSass(project: Project, path: string): Compiled {
  const importer: sass.Importer<'sync'> = {
    canonicalize(url, { containingUrl }) {
      if (url.startsWith('project:')) return null
      const found = findSheet(
        project,
        containingUrl ? pathOf(containingUrl) : path,
        spellingsOf(decodeURI(url.replace(/^pkg:/, '~'))),
      )
      return found ? urlOf(found) : null
    },
    load: (url) => ({ contents: project.read(pathOf(url)), syntax: syntaxOf(pathOf(url)), sourceMapUrl: url }),
    nonCanonicalScheme: 'pkg',
  }
  const prelude = project.layout.styles.preludes[posix.extname(path).slice(1)] ?? ''
  try {
    const { css, loadedUrls, sourceMap } = sass.compileString(prelude + project.read(path), {
      url: urlOf(path),
      syntax: syntaxOf(path),
      importers: [importer],
      sourceMap: true,
      logger: sass.Logger.silent,
    })
    const map = new TraceMap(JSON.stringify(sourceMap))
    const originOf: Compiled['originOf'] = (line, column) => {
      const origin = originalPositionFor(map, { line, column: column - 1 })
      return origin.source ? { file: pathOf(origin.source), line: origin.line, column: origin.column + 1 } : undefined
    }
    return { css: `${css}\n`, parts: loadedUrls.map(pathOf), originOf }
  } catch (error) {
    if (!(error instanceof sass.Exception)) throw error
    const { url, start } = error.span
    throw new StyleError(
      { file: url ? pathOf(url) : path, line: start.line + 1, column: start.column + 1 },
      error.sassMessage +
        (project.versionOf('node-sass') ? ' Dart Sass compiles it here, which is stricter than node-sass.' : ''),
    )
  }
}
