import { buildSite } from '../../commands/build/index.ts'
import { temporaryFolder, writeFiles } from './apps.js'

export async function built(folder) {
  const site = await buildSite(folder)
  const read = (file) => site.files.get(file).toString()
  const [script, sheet] = ['.js', '.css'].map((ending) => site.bundles.find((file) => file.endsWith(ending)))
  return { ...site, read, script, sheet, out: writeFiles(temporaryFolder(), Object.fromEntries(site.files)) }
}
