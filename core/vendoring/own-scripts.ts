// The scripts that come with riot-migrate: Riot, the loader of tags, and Pods.
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path, { posix } from 'node:path'
import { ownPackage, type Installed } from '../packages/installed.js'
import { RIOT_CORE_FILE, RIOT_FILE, TAG_LOADER_FILE } from '../packages/markers.js'
import { RUNTIME } from '../packages/runtime-files.js'
import { packageRoot } from '../project/paths.js'
import type { Project } from '../project/project.js'
import { cdnScript } from './cdn.js'
import type { VendorScript } from './manifest.js'

/** `compiler` is Riot with its compiler in the page from the start. */
export type OwnScript = 'riot' | 'compiler' | 'pods'

export const packageOfOwn = (name: OwnScript): Installed => ownPackage(name === 'pods' ? name : 'riot')

function copy(project: Project, installed: Installed, src: string): VendorScript {
  const [file, packages] = [posix.basename(src), [installed.name]]
  if (project.options.vendor === 'cdn') return { ...cdnScript(installed, file), packages }
  project.write(src, fs.readFileSync(path.join(installed.folder, file), 'utf8'))
  return { src, packages }
}

/** Bundles runtime/loader/, with the values of the constants that it reads. */
async function bundleLoader(compiler: Pick<VendorScript, 'src' | 'integrity'>, version: string): Promise<string> {
  const { build } = await import('esbuild')
  const { outputFiles } = await build({
    absWorkingDir: path.join(packageRoot, RUNTIME),
    entryPoints: ['loader/index.js'],
    bundle: true,
    write: false,
    tsconfigRaw: '{}',
    define: { COMPILER: JSON.stringify(compiler), LOADER_VERSION: JSON.stringify(version) },
  })
  return outputFiles[0]!.text
}

async function loaderText({ src, integrity }: VendorScript): Promise<string> {
  const compiler = { src: integrity ? src : posix.basename(src), integrity }
  // The version is a hash of the loader's own code, so a changed loader drops the tags that browsers have kept.
  const withoutVersion = await bundleLoader(compiler, '')
  const version = createHash('sha256').update(withoutVersion).digest('hex').slice(0, 8)
  const about =
    '// riot.compile() for this page: it keeps compiled tags, and fetches the compiler when a tag has changed.'
  return `${about}\n${await bundleLoader(compiler, version)}`
}

export async function writeOwn(project: Project, name: OwnScript): Promise<VendorScript[]> {
  const installed = packageOfOwn(name)
  if (name === 'pods') return [copy(project, installed, 'vendor/pods.min.js')]
  const whole = copy(project, installed, RIOT_FILE)
  if (name === 'compiler') return [whole]
  project.write(TAG_LOADER_FILE, await loaderText(whole))
  const loader = { src: TAG_LOADER_FILE, packages: whole.packages }
  return [copy(project, installed, RIOT_CORE_FILE), loader, { ...whole, onDemand: true }]
}
