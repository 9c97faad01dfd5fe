import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { migrate } from '../../../index.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { SMALL_APP } from '../../support/trees.js'

/** `shop` imports `kit`, which imports `icons` and the registry's `tiny`. Nothing imports `rules`. */
async function migrateShop(top, dependencies, options) {
  const manifest = (name, needs) => JSON.stringify({ name, version: '1.0.0', main: 'index.js', dependencies: needs })
  const folder = writeFiles(temporaryFolder(), {
    ...top,
    'apps/shop/package.json': manifest('shop', { react: '19', 'react-scripts': '5', ...dependencies }),
    'apps/shop/public/index.html': SMALL_APP['public/index.html'],
    'apps/shop/src/index.js': "import kit from 'kit'\ndocument.title = kit\n",
    'libs/kit/package.json': manifest('kit', { icons: '*' }),
    'libs/kit/index.js': "export { default } from 'icons'\n",
    'libs/icons/package.json': manifest('icons', { tiny: '^1.0.0', unused: '1' }),
    'libs/icons/index.js': "import tiny from 'tiny'\nexport default tiny\n",
    'libs/rules/package.json': manifest('rules'),
    'node_modules/tiny/package.json': manifest('tiny'),
    'node_modules/tiny/index.js': 'module.exports = 1\n',
  })
  for (const name of ['kit', 'icons'])
    fs.symlinkSync(path.join(folder, 'libs', name), path.join(folder, 'node_modules', name), 'junction')
  const { out, diagnostics } = await migrate(path.join(folder, 'apps/shop'), {
    target: 'react',
    ...(options ?? { out: path.join(folder, 'result') }),
  })
  const written = JSON.parse(fs.readFileSync(path.join(out, 'package.json'), 'utf8'))
  return { dependencies: written.dependencies, messages: diagnostics.map(({ message }) => message) }
}

const PNPM = {
  'pnpm-workspace.yaml': "packages: [apps/*, './libs/**']\ncatalog:\n  dayjs: ^1.11.0\ncatalogs:\n  old: { ms: 2 }\n",
}
const YARN = { 'package.json': '{ "workspaces": { "packages": ["apps/*", "libs/*"] } }' }

test.each([
  [PNPM, 'workspace:^', 'workspace:*'],
  [YARN, '*', '^1.0.0'],
  [YARN, 'portal:../../libs/kit', 'link:../../libs/rules'],
  [YARN, 'file:../../libs/kit', 'workspace:../../libs/rules'],
])('a package that was migrated goes, and another is named by its path: %# ', async (top, kit, rules) => {
  expect(await migrateShop(top, { kit, rules })).toEqual({
    dependencies: { rules: 'file:../libs/rules', tiny: '^1.0.0' },
    messages: [],
  })
})

test('a package that is only linked goes too, once it has been migrated', async () => {
  expect(await migrateShop({}, { kit: '^1.0.0', rules: '^1.0.0' })).toEqual({
    dependencies: { rules: '^1.0.0', tiny: '^1.0.0' },
    messages: [],
  })
})

test('a catalogue gives its range, and what npm cannot get is reported', async () => {
  const ranges = { kit: 'workspace:*', dayjs: 'catalog:', ms: 'catalog:old', any: '*', lost: 'workspace:*' }
  expect(await migrateShop(PNPM, ranges)).toEqual({
    dependencies: { dayjs: '^1.11.0', ms: '2', any: '*', tiny: '^1.0.0' },
    messages: ['npm cannot install lost as workspace:*. It is left out.'],
  })
})

test('in place, the workspace is still there', async () => {
  const ranges = { kit: 'workspace:*', dayjs: 'catalog:' }
  expect((await migrateShop(PNPM, ranges, { inPlace: true, force: true })).dependencies).toEqual(ranges)
})
