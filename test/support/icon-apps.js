import fs from 'node:fs'
import path from 'node:path'
import { withEntry } from './entry.js'

const FIXTURES = 'fixtures/icons'

function filesUnder(folder, prefix = '') {
  const names = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile())
  return Object.fromEntries(
    names.map((name) => [prefix + name.replaceAll(path.sep, '/'), fs.readFileSync(path.join(folder, name), 'utf8')]),
  )
}

/** The stand-ins for the icon packages, as they are installed in an app. */
export const ICON_PACKAGES = filesUnder(`${FIXTURES}/packages`, 'node_modules/')

const manifests = Object.entries(ICON_PACKAGES).filter(([file]) => file.endsWith('/package.json'))
const versions = manifests.map(([, text]) => JSON.parse(text)).map(({ name, version }) => [name, version])
const dependencies = { react: '19', 'react-dom': '19', ...Object.fromEntries(versions) }

/** An app with those packages, from `{ path: text }` or from the name of a folder in fixtures/icons. */
export const iconApp = (app) =>
  withEntry({
    'package.json': JSON.stringify({ dependencies }),
    ...ICON_PACKAGES,
    ...(typeof app === 'string' ? filesUnder(`${FIXTURES}/${app}`) : app),
  })
