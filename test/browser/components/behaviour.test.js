import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { expectSameBehaviour, LEGACY } from '../../support/same-behaviour.js'
import { withEntry } from '../../support/entry.js'

const FOLDER = 'fixtures/behaviour'

// An app whose steps say `plain` has to come out wholly so. Each of the others runs as it comes, and as all compat.
// `compat` lists what comes out so.
for (const name of fs.readdirSync(FOLDER)) {
  const { about, legacy, plain, ...plan } = JSON.parse(fs.readFileSync(path.join(FOLDER, name, 'steps.json'), 'utf8'))
  const source = path.join(FOLDER, name, 'src')
  const files = fs.readdirSync(source).map((file) => [`src/${file}`, fs.readFileSync(path.join(source, file), 'utf8')])
  const run = (options) =>
    expectSameBehaviour(withEntry(Object.fromEntries(files), legacy), {
      ...plan,
      options,
      packages: legacy ? LEGACY : undefined,
    })
  test(`${name}: ${about}`, async () => {
    const { read } = await run()
    expect(read('index.html')).not.toContain('runtime/island')
    if (plain) expect(read('index.html')).not.toContain('runtime/compat')
  })
  if (!plain) test(`${name}, all compat`, () => run({ compat: true }))
}
