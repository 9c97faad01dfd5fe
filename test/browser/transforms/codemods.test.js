import fs from 'node:fs'
import { expect, test } from 'vitest'
import { layOutApp } from '../../support/apps.js'
import { runCli } from '../../support/cli.js'
import { expectSameSites } from '../../support/same-behaviour.js'
import { treeOf } from '../../support/trees.js'
import { onVite, SHOP } from '../../support/workspace-apps.js'

const EXAMPLE = 'fixtures/codemods/unwrap-button.js'

test('the example of the docs frees an app of a React-only package before the migration', async () => {
  expect(fs.readFileSync('docs/codemods.md', 'utf8')).toContain(fs.readFileSync(EXAMPLE, 'utf8'))
  const folder = layOutApp({
    ...onVite(),
    'src/Basket.jsx': `import Button from 'acme-ui/Button'\n${SHOP['src/Basket.jsx'].replaceAll('button', 'Button')}`,
    'node_modules/acme-ui/package.json':
      '{ "name": "acme-ui", "version": "1.0.0", "peerDependencies": { "react": "*" } }',
    'node_modules/acme-ui/Button.js':
      "import { createElement } from 'react'\nexport default (props) => createElement('button', props)",
  })
  const before = treeOf(folder)
  const { code, stderr } = await runCli([folder, '--before', EXAMPLE])
  expect([code, stderr]).toEqual([0, expect.stringContaining('1 plain, 0 compat, 0 island')])
  expect(treeOf(folder)).toEqual(before)
  await expectSameSites(folder, `${folder}-riot`, { steps: [{ click: 'button' }] })
})
