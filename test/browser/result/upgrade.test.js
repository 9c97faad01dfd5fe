// Results of the last release, in a browser: as they are, built, and upgraded.
import { expect, test } from 'vitest'
import { buildSite } from '../../../commands/build/index.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { releasedResult, releasedSource } from '../../support/released.js'
import { updated } from '../../support/results.js'
import { expectSameSites } from '../../support/same-behaviour.js'

const steps = [{ type: 'input', text: 'stove\n' }]
const builtFrom = async (folder) => writeFiles(temporaryFolder(), Object.fromEntries((await buildSite(folder)).files))

test.each(['plain', 'compat', 'islands'].flatMap((kind) => [`${kind}-iife`, `${kind}-pods`]))(
  '%s runs as its original does, built as it is and after an upgrade',
  async (name) => {
    const original = releasedSource(name.startsWith('islands') ? 'd3fb590/react-islands' : 'd3fb590/react')
    const folder = releasedResult(`d3fb590/${name}`)
    await expectSameSites(original, await builtFrom(folder), { steps })
    expect((await updated(folder, { upgrade: true })).codes).toEqual(['runtime-upgraded'])
    await expectSameSites(original, folder, { steps })
  },
)
