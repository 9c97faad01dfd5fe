import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { withEntry } from '../../support/entry.js'
import { ROUTERS } from '../../support/routers.js'
import { expectSameBehaviour } from '../../support/same-behaviour.js'

const FOLDER = 'fixtures/routers'

for (const name of fs.readdirSync(FOLDER)) {
  const { about, versions, plain, ...plan } = JSON.parse(fs.readFileSync(path.join(FOLDER, name, 'steps.json'), 'utf8'))
  const source = path.join(FOLDER, name, 'src')
  const files = fs.readdirSync(source).map((file) => [`src/${file}`, fs.readFileSync(path.join(source, file), 'utf8')])

  test.each(versions)(`${name}, version %s: ${about}`, async (version) => {
    const app = withEntry(Object.fromEntries(files), version < 6)
    const { read } = await expectSameBehaviour(app, { ...plan, packages: ROUTERS[version] })
    if (plain) expect(read('index.html')).not.toContain('runtime/compat')
    const licences = read('vendor/LICENSES.txt')
    expect(licences).toMatch(/^react-router /m)
    expect(licences).not.toMatch(/^react(-dom|-redux|-is)? \d/m)
  })
}
