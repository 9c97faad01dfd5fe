import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { expectSameBehaviour, LEGACY } from '../support/same-behaviour.js'
import { withEntry } from './entry.js'

const FOLDER = 'fixtures/behaviour'

for (const name of fs.readdirSync(FOLDER)) {
  const { about, legacy, ...plan } = JSON.parse(fs.readFileSync(path.join(FOLDER, name, 'steps.json'), 'utf8'))
  const source = path.join(FOLDER, name, 'src')
  const files = fs.readdirSync(source).map((file) => [`src/${file}`, fs.readFileSync(path.join(source, file), 'utf8')])
  const packages = legacy ? LEGACY : undefined
  test(`${name}: ${about}`, async () => {
    const { read } = await expectSameBehaviour(withEntry(Object.fromEntries(files), legacy), { ...plan, packages })
    expect(read('index.html')).not.toContain('runtime/island')
  })
}
