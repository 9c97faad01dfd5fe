import fs from 'node:fs'
import { expect, test } from 'vitest'
import { withEntry } from '../../support/entry.js'
import { expectSameBehaviour } from '../../support/same-behaviour.js'
import { filesIn, FOLDER, VERSIONS, withPackages } from '../../support/islands.js'

for (const name of fs.readdirSync(`${FOLDER}/apps`)) {
  const folder = `${FOLDER}/apps/${name}`
  const { about, forms, versions = [16, 19], ...plan } = JSON.parse(fs.readFileSync(`${folder}/steps.json`, 'utf8'))
  test.each(versions)(`${name}, React %i: ${about}`, async (version) => {
    const files = withPackages(withEntry(filesIn(`${folder}/src`, 'src'), version < 18))
    const { components } = await expectSameBehaviour(files, { ...plan, packages: VERSIONS[version] })
    const found = components.map(({ name, form }) => [name, form === 'island' ? form : 'tag'])
    expect(Object.fromEntries(found)).toEqual(forms)
  })
}
