import path from 'node:path'
import { expect, test } from 'vitest'
import { migrate } from '../../../index.ts'
import { layOutApp } from '../../support/apps.js'
import { placesOf } from '../../support/in-memory.js'
import { expectSameSites } from '../../support/same-behaviour.js'
import { onVite } from '../../support/workspace-apps.js'

const inPlace = (input, ...transforms) => migrate(input, { transforms, inPlace: true, force: true })

test.each(['imports-to-iife', 'imports-to-pods'])(
  '%s names the importers that are left, and a run on the folder finishes',
  async (name) => {
    const [original, folder] = [layOutApp(onVite()), layOutApp(onVite())]
    expect(placesOf(await inPlace(path.join(folder, 'src/api.js'), name))).toEqual([
      expect.stringMatching(/actions\.js:1 importer-left$/),
    ])
    expect(placesOf(await inPlace(folder, 'jsx-to-create-element', name, 'script-tags'))).toEqual([])
    await expectSameSites(original, folder, {
      steps: [{ click: 'button >> nth=1' }],
      api: { 'GET /api/count': { json: 3 } },
    })
  },
)
