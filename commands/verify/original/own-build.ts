// Builds the original with the project's own Vite or react-scripts, which share no code with the migration.
import { execFile } from 'node:child_process'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import os from 'node:os'
import path from 'node:path'
import { promisify, stripVTControlCharacters } from 'node:util'
import semver from 'semver'
import { dependenciesOf, manifestIn, manifestOf } from '../../../core/project/packages.js'
import type { Project } from '../../../core/project/project.js'
import { filesOf, nameAt, openFolder, typeOf, type Site } from '../../site/folder.js'

/** The packages whose command makes the build. Those that wrap react-scripts come before it. */
const BUILDERS: Record<string, string[] | undefined> = {
  vite: ['vite'],
  'create-react-app': ['@craco/craco', 'react-app-rewired', 'react-scripts'],
}
const PATIENCE = 10 * 60_000

export interface Builder {
  name: string
  folder: string
  command: string
}

function installed(project: Project, name: string): Builder | undefined {
  if (!(name in dependenciesOf(manifestOf(project)))) return undefined
  const folders = createRequire(path.join(project.root, '_')).resolve.paths(name) ?? []
  const folder = folders.map((modules) => path.join(modules, name)).find(manifestIn)
  const bin = folder && (manifestIn(folder)!.bin as string | Record<string, string> | undefined)
  return bin
    ? { name, folder, command: path.join(folder, typeof bin === 'string' ? bin : Object.values(bin)[0]!) }
    : undefined
}

export const builderOf = (project: Project): Builder | undefined =>
  BUILDERS[project.layout.kind]?.map((name) => installed(project, name)).find(Boolean)

async function run(project: Project, { command }: Builder, cwd: string, args: string[], settings = {}): Promise<void> {
  const { envPrefixes, script } = project.layout
  // The migration takes none of the app's variables from the shell.
  const inherited = Object.entries(process.env).filter(([name]) => !envPrefixes.some((start) => name.startsWith(start)))
  const env = { ...Object.fromEntries([...inherited, ...script.variables]), NODE_ENV: 'production', ...settings }
  await promisify(execFile)(process.execPath, [command, 'build', ...args], {
    cwd,
    env,
    timeout: PATIENCE,
    maxBuffer: 2 ** 26,
  })
}

/** Minifying rounds colours, and inlining rewrites SVG files. Both would show as differences. */
function buildWithVite(project: Project, vite: Builder, out: string): Promise<void> {
  const given = {
    outDir: out,
    base: project.options.base,
    mode: project.layout.script.mode,
    minify: false,
    assetsInlineLimit: 0,
  }
  return run(
    project,
    vite,
    project.root,
    Object.entries(given).flatMap(([name, value]) => [`--${name}`, String(value)]),
  )
}

async function buildWithReactScripts(project: Project, builder: Builder, out: string): Promise<void> {
  const version = project.versionOf('react-scripts') ?? '5.0.0'
  const settings = {
    BUILD_PATH: out,
    PUBLIC_URL: project.options.base,
    CI: 'false',
    DISABLE_ESLINT_PLUGIN: 'true',
    GENERATE_SOURCEMAP: 'false',
    IMAGE_INLINE_SIZE_LIMIT: '0',
    SKIP_PREFLIGHT_CHECK: 'true',
    TSC_COMPILE_ON_ERROR: 'true',
    // webpack 4 hashes with MD4.
    ...(semver.lt(version, '5.0.0') && { NODE_OPTIONS: '--openssl-legacy-provider' }),
  }
  if (semver.gte(version, '4.0.2')) return run(project, builder, project.root, [], settings)

  // Older versions write only to build/, which may hold something of the user's. So they get a copy of the project.
  const copy = `${out}-source`
  const isWanted = (file: string): boolean => !/^(node_modules|build|\.git)$/.test(path.relative(project.root, file))
  fs.cpSync(project.root, copy, { recursive: true, filter: isWanted })
  const modules = builder.folder.slice(0, -builder.name.length)
  fs.symlinkSync(modules, path.join(copy, 'node_modules'), 'junction')
  await run(project, builder, copy, [], settings)
  fs.renameSync(path.join(copy, 'build'), out)
}

function siteIn(folder: string, base: string): Site {
  const files = new Map(filesOf(folder).map((name) => [name, fs.readFileSync(path.join(folder, name))]))
  // The project's configuration may insist on a base of its own for its files.
  const ownBase = openFolder(folder).base
  return {
    base,
    fileAt(pathname) {
      const name = nameAt(pathname, ownBase) ?? nameAt(pathname, base) ?? ''
      return files.has(name) ? { body: files.get(name)!, type: typeOf(name) } : undefined
    },
  }
}

/** The site, or else the first lines of what the builder said as it failed. */
export async function buildWith(project: Project, builder: Builder): Promise<Site | string> {
  const scratch = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), 'riot-migrate-original-'))
  const out = path.join(scratch, 'site')
  try {
    await (builder.name === 'vite' ? buildWithVite : buildWithReactScripts)(project, builder, out)
    return fs.existsSync(path.join(out, 'index.html')) ? siteIn(out, project.options.base) : 'It wrote no index.html.'
  } catch (error) {
    const { stderr, stdout } = error as { stderr?: string; stdout?: string }
    if (stderr === undefined) throw error
    const lines = stripVTControlCharacters(`${stderr}\n${stdout}`)
      .split('\n')
      .filter((line) => /^\s*(?!at )\S/.test(line))
    const start = Math.max(
      0,
      lines.findIndex((line) => /error|failed/i.test(line)),
    )
    return lines
      .slice(start, start + 6)
      .join(' ')
      .slice(0, 400)
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true })
  }
}
