import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { update } from '../../../commands/update/index.ts'
import { layOutApp, writeFiles } from '../../support/apps.js'
import { runCli } from '../../support/cli.js'
import { treeOf } from '../../support/trees.js'
import { onVite } from '../../support/workspace-apps.js'
import { migrated, packageFiles } from '../../support/bare-result.js'

test('a new package that shares one with the app is bundled with it, or else the second copy is named', async () => {
  const folder = await migrated()
  writeFiles(folder, {
    ...packageFiles('ducks', "export { compose } from 'redux'; export const own = Date.now()"),
    'src/more.js': ';(function () {\n  App.more = [App.vendor.ducks.compose, App.vendor.ducks.own]\n})()\n',
  })
  fs.cpSync('node_modules/redux', path.join(folder, 'node_modules/ducks/node_modules/redux'), { recursive: true })
  expect((await update(folder, { dryRun: true })).diagnostics).toMatchObject([
    { code: 'second-copy', file: 'src/more.js' },
  ])
  fs.renameSync(path.join(folder, 'node_modules/ducks/node_modules/redux'), path.join(folder, 'node_modules/redux'))
  const { diagnostics, vendored } = await update(folder)
  expect([diagnostics, vendored.filter(({ packages }) => packages.includes('redux'))]).toMatchObject([
    [],
    [{ packages: ['ducks', 'redux'] }],
  ])
})

test('a project that has not been migrated is refused, and stays as it is', async () => {
  const folder = layOutApp(onVite())
  const before = treeOf(folder)
  expect(await runCli(['update', folder])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('not a migrated app'),
  })
  expect(treeOf(folder)).toEqual(before)
})
