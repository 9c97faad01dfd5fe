import { parse } from 'dotenv'
import { posix } from 'node:path'
import type { Project } from '../../project/project.js'

/** Those of a production build; a later one wins. */
const FILES = {
  vite: ['.env', '.env.local', '.env.production', '.env.production.local'],
  other: ['.env', '.env.production', '.env.local', '.env.production.local'],
}
const REFERENCE = /\\\$|\$\{(\w+)(?::?-([^}]*))?\}|\$([A-Za-z_]\w*)/g

export interface Variables {
  public: Map<string, string>
  /** The names, and only those, of the others. */
  private: Set<string>
}

/** Reads the project's .env files. The environment of this run is left out, so that it cannot change the result. */
export function readVariables(project: Project): Variables {
  const { kind, envFolder, envPrefixes } = project.layout
  const entries = new Map<string, { value: string; file: string }>()
  for (const name of FILES[kind === 'vite' ? kind : 'other']) {
    const file = project.find(posix.join(envFolder, name))
    if (file) for (const [key, value] of Object.entries(parse(project.read(file)))) entries.set(key, { value, file })
  }
  const isPublic = (name: string): boolean => envPrefixes.some((prefix) => name.startsWith(prefix))
  const version = project.has('package.json') && /"version"\s*:\s*"([^"]*)"/.exec(project.read('package.json'))?.[1]
  const values = new Map([['npm_package_version', version || '']])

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
