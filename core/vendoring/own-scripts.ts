// The scripts that come with riot-migrate: Riot, the loader of tags, and Pods.
import { createHash } from 'node:crypto'
import path, { posix } from 'node:path'
import { ownPackage, textIn, type Installed } from '../packages/installed.js'
import { PODS_FILE, RIOT_CORE_FILE, RIOT_FILE, TAG_LOADER_FILE } from '../packages/markers.js'
import { RUNTIME } from '../packages/runtime-files.js'
import { packageRoot } from '../project/paths.js'
import type { Project } from '../project/project.js'
import { cdnScript } from './cdn.js'
import type { VendorScript } from './manifest.js'
import { riotText } from './riot-correction.js'

/** `compiler` is Riot with its compiler in the page from the start. */
export type OwnScript = 'riot' | 'compiler' | 'pods'

export const packageOfOwn = (name: OwnScript): Installed => ownPackage(name === 'pods' ? name : 'riot')

function copy(project: Project, { name }: Installed, src: string, text: string): VendorScript {
  project.write(src, text)
  return { src, packages: [name] }
}

const link = (installed: Installed, src: string): VendorScript => ({
  ...cdnScript(installed, posix.basename(src)),
  packages: [installed.name],
})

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

/** The Riot that runs the tags never comes from the CDN, whose copy lacks the correction. */
export async function writeOwn(project: Project, name: OwnScript, fromCdn: boolean): Promise<VendorScript[]> {
  const installed = packageOfOwn(name)
  if (name === 'pods')
    return [
      fromCdn
        ? link(installed, PODS_FILE)
        : copy(project, installed, PODS_FILE, textIn(installed, posix.basename(PODS_FILE))),
    ]
  const copyRiot = (src: string): VendorScript => copy(project, installed, src, riotText(src))
  if (name === 'compiler') return [copyRiot(RIOT_FILE)]
  const compiler = fromCdn ? link(installed, RIOT_FILE) : copyRiot(RIOT_FILE)
  const loader = copy(project, installed, TAG_LOADER_FILE, await loaderText(compiler))
  return [copyRiot(RIOT_CORE_FILE), loader, { ...compiler, onDemand: true }]
}
