import path from 'node:path'
import { expect, test } from 'vitest'
import { migrate } from '../../../index.ts'
import { layOutApp } from '../../support/apps.js'
import { runCli } from '../../support/cli.js'
import { placesOf } from '../../support/in-memory.js'
import { git, treeOf } from '../../support/trees.js'
import { onVite } from '../../support/workspace-apps.js'

const inPlace = (input, ...transforms) => migrate(input, { transforms, inPlace: true, force: true })
const counter = (name) => `import { useEffect } from 'react'
export default function ${name}({ id }) {
  useEffect(() => console.log(id), [id])
  return <p>{id}</p>
}
`

test('jsx-to-riot does not remove a component that React code imports, and names the import', async () => {
  const folder = layOutApp(onVite())
  const [before, file] = [treeOf(folder), path.join(folder, 'src/Basket.jsx')]
  expect(placesOf(await inPlace(file, 'jsx-to-riot'))).toEqual(['src/index.jsx:5 still-imported'])
  expect(treeOf(folder)).toEqual(before)
  const elsewhere = await migrate(file, { transforms: ['jsx-to-riot'], out: `${folder}-out` })
  expect([elsewhere.ok, placesOf(elsewhere)]).toEqual([
    true,
    ['index.jsx:5 importer-left', 'package.json needs-riot-loader'],
  ])
})

test('files that are converted one by one share the runtime/ of their package', async () => {
  const folder = layOutApp({ ...onVite(), 'src/a/One.jsx': counter('One'), 'src/b/Two.jsx': counter('Two') })
  for (const file of ['src/a/One.jsx', 'src/b/Two.jsx'])
    expect(placesOf(await inPlace(path.join(folder, file), 'jsx-to-riot'))).toEqual([
      'vite.config.js needs-riot-loader',
    ])
  const tree = treeOf(folder)
  expect(Object.keys(tree).filter((file) => file.includes('/runtime/'))).toEqual([])
  expect(tree['runtime/registry.js']).toMatch(/app-one\.riot[^]*app-two\.riot/)
  expect(tree['src/Basket.jsx']).toBe(onVite()['src/Basket.jsx'])
})

test("a dry run says in which folder a file's patch applies", async () => {
  const folder = layOutApp({ 'src/deep/a.js': 'use({ ...a })\n' })
  const { stdout, stderr } = await runCli([path.join(folder, 'src/deep/a.js'), '-t', 'object-spread', '-d'])
  git(path.resolve(/applies in the folder (\S+)/.exec(stderr)[1]), ['apply'], stdout)
  expect(treeOf(folder)['src/deep/a.js']).toBe('use(Object.assign({}, a))\n')
})
