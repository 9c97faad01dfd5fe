import fs from 'node:fs'
import { expect, test } from 'vitest'
import { withEntry } from '../../support/entry.js'
import { expectSameBehaviour } from '../../support/same-behaviour.js'
import { filesIn, FOLDER, KEEP_REACT, vendoredBy, VERSIONS, withPackages } from '../../support/islands.js'

for (const name of fs.readdirSync(`${FOLDER}/apps`)) {
  const folder = `${FOLDER}/apps/${name}`
  const {
    about,
    forms,
    onEngine,
    versions = [16, 19],
    ...plan
  } = JSON.parse(fs.readFileSync(`${folder}/steps.json`, 'utf8'))
  const filesFor = (version) => withPackages(withEntry(filesIn(`${folder}/src`, 'src'), version < 18))

  test.each(versions)(`${name}, React %i: ${about}`, async (version) => {
    const { components } = await expectSameBehaviour(filesFor(version), {
      ...plan,
      packages: VERSIONS[version],
      options: KEEP_REACT,
    })
    const found = components.map(({ name, form }) => [name, form === 'island' ? form : 'tag'])
    expect(Object.fromEntries(found)).toEqual(forms)
  })

  test.each(versions.filter((version) => version > 15))(`${name} runs on the engine, as React %i`, async (version) => {
    const settings = { ...plan, compat: [], islands: [], ...onEngine, packages: VERSIONS[version] }
    expect(vendoredBy(await expectSameBehaviour(filesFor(version), settings))).not.toContain('react')
  })
}
