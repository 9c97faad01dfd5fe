import { parse } from 'dotenv'
import { parse as parseJson } from 'jsonc-parser'
import { posix } from 'node:path'
import type { Manifest } from '../../core/project/packages.js'
import type { Project } from '../../core/project/project.js'

const REFERENCE = /\\\$|\$\{(\w+)(?::?-([^}]*))?\}|\$([A-Za-z_]\w*)/g

export interface Variables {
  public: Map<string, string>
  /** The names, and only those, of the others. */
  private: Set<string>
}

/** Those of the build; a later one wins. */
function filesOf(project: Project): string[] {
  const { kind, script, envFolder } = project.layout
  const [local, forMode] = ['.env.local', `.env.${script.mode}`]
  const isLocalWeaker =
    kind === 'vite' || (kind === 'create-react-app' && parseInt(project.versionOf('react-scripts') ?? '5') < 4)
  const names = ['.env', ...(isLocalWeaker ? [local, forMode] : [forMode, local]), `${forMode}.local`]
  return [...names.map((name) => posix.join(envFolder, name)), ...script.envFiles.map((file) => posix.normalize(file))]
}

/** Create React App has a dotenv for which a `#` starts a comment only at the start of a line. */
const withQuotedHashes = (text: string): string =>
  text.replace(/^(\s*[\w.-]+\s*=[ \t]*)(?![\s"'])(.*#.*?)[ \t]*$/gm, '$1`$2`')

/** Reads the project's .env files. The environment of this run is left out, so that it cannot change the result. */
export function readVariables(project: Project): Variables {
  const { kind, script, envPrefixes } = project.layout
  const entries = new Map<string, { value: string; file: string }>()
  for (const file of filesOf(project).flatMap((name) => project.find(name) ?? [])) {
    const text = kind === 'create-react-app' ? withQuotedHashes(project.read(file)) : project.read(file)
    for (const [key, value] of Object.entries(parse(text))) entries.set(key, { value, file })
  }
  for (const [key, value] of script.variables) entries.set(key, { value, file: 'package.json' })
  const isPublic = (name: string): boolean => envPrefixes.some((prefix) => name.startsWith(prefix))
  const manifest =
    (project.has('package.json') && (parseJson(project.read('package.json')) as Manifest | undefined)) || {}
  const values = new Map([
    ['npm_package_name', manifest.name ?? ''],
    ['npm_package_version', manifest.version ?? ''],
  ])

  // The dotenv-expand package would also run `$(commands)`.
  function expand(name: string): string {
    const entry = entries.get(name)
    if (entry && !values.has(name)) {
      // Set first, so that a cycle ends.
      values.set(name, '')
      const value = entry.value.replace(REFERENCE, (_, braced?: string, fallback?: string, bare?: string) => {
        const other = braced ?? bare
        if (other === undefined) return '$'
        if (isPublic(name) && entries.has(other) && !isPublic(other))
          project.report(
            'private-variable',
            { file: entry.file },
            `${name} is built from ${other}, and so makes it public.`,
          )
        return expand(other) || fallback || ''
      })
      values.set(name, value)
    }
    return values.get(name) ?? ''
  }

  const names = [...entries.keys()]
  return {
    public: new Map(names.filter(isPublic).map((name) => [name, expand(name)])),
    private: new Set(names.filter((name) => !isPublic(name) && !/^(NODE_ENV|PUBLIC_URL)$/.test(name))),
  }
}
