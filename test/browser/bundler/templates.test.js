import fs from 'node:fs'
import { expect, test } from 'vitest'
import { migrate } from '../../../index.ts'
import { layOutApp, writeFiles } from '../../support/apps.js'
import { expectSameSites } from '../../support/same-behaviour.js'

// The templates ask for web-vitals only when they are given a callback, and they are given none.
const WEB_VITALS = {
  'node_modules/web-vitals/package.json': '{ "name": "web-vitals", "version": "0.0.0" }',
  'node_modules/web-vitals/index.js': '',
}

test.each([
  'cra-template-redux/template',
  'cra-template-redux-typescript/template',
  'create-vite/template-react',
  'create-vite/template-react-ts',
])('%s, as npm ships it, migrates with no edit and behaves the same', async (template) => {
  const folder = writeFiles(layOutApp(`node_modules/${template}`), WEB_VITALS)
  const { diagnostics, out, vendored } = await migrate(folder)
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([])
  expect(vendored.flatMap(({ packages }) => packages).join()).not.toMatch(/react-dom/)
  expect(fs.readdirSync(out, { recursive: true }).filter((file) => /App\.test\.|(?<!\.d)\.tsx?$/.test(file))).toEqual(
    [],
  )
  // CSS modules get other class names from the reference build.
  await expectSameSites(folder, out, { steps: [{ click: 'button' }], ignore: ['class'] })
})
