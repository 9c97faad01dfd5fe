import fs from 'node:fs'
import { temporaryFolder } from './apps.js'
import { migrateApp } from './migrate-app.js'
import { onVite } from './workspace-apps.js'

export const packageFiles = (name, code) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, version: '1.0.0', license: 'MIT' }),
  [`node_modules/${name}/index.js`]: code,
})

/** A migrated app with none of its packages installed. */
export async function migrated(options) {
  const folder = temporaryFolder()
  fs.cpSync((await migrateApp(onVite(), { options })).out, folder, { recursive: true })
  return folder
}
