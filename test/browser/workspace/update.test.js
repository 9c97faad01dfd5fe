import { expect, onTestFinished, test } from 'vitest'
import { update } from '../../../commands/update/index.ts'
import { serve } from '../../../commands/serve/index.ts'
import { writeFiles } from '../../support/apps.js'
import { sharedBrowser } from '../../support/browser.js'
import { runCli } from '../../support/cli.js'
import { editFiles } from '../../support/notes.js'
import { withEntry } from '../../support/entry.js'
import { expectSameBehaviour, expectSameSites } from '../../support/same-behaviour.js'
import { commitAll, treeOf } from '../../support/trees.js'
import { migrated, packageFiles } from '../../support/bare-result.js'

test.each([
  ['iife', 'App.runtime.style', 'App.vendor.loud', 'App.words'],
  ['pods', "Pod.require('runtime/style')", "Pod.require('vendor/loud')", "Pod.require('words')"],
])(
  'with %s modules it takes in a module, a tag, a helper and a package, on a dirty tree',
  async (modules, helper, loud, words) => {
    const folder = await migrated({ modules })
    commitAll(folder)
    const before = treeOf(folder)
    writeFiles(folder, {
      ...packageFiles('loud', 'export const loud = (text) => text.toUpperCase()'),
      'src/words.js': "export const hello = 'hello'\n",
      'src/new-note.riot': `<new-note style={ styleText({ width: 30 }) }>{ text }
  <script>
    const { styleText } = ${helper}
    const { loud } = ${loud}
    export default { styleText, text: loud(${words}.hello) }
  </script>
</new-note>\n`,
    })
    editFiles(folder, [['src/app-basket.riot', '<h1>', '<new-note></new-note><h1>']])
    const outdated = await runCli(['update', folder, '--check'])
    expect([outdated.code, treeOf(folder)['index.html']]).toEqual([1, before['index.html']])
    expect(await runCli(['update', folder])).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('vendor/loud.js (added)'),
    })

    const after = treeOf(folder)
    expect(after['vendor/redux.js']).toBe(before['vendor/redux.js'])
    expect(after['vendor/LICENSES.txt']).toMatch(/^loud 1[^]*^redux 5[^]*^riot 10/m)
    if (modules === 'iife') expect(after['src/app-globals.d.ts']).toMatch(/hello: string[^]*loud: typeof/)
    expect((await update(folder)).files.filter(({ status }) => status !== 'unchanged')).toEqual([])

    const [server, page] = [await serve(folder, { port: 0 }), await (await sharedBrowser()).newPage()]
    onTestFinished(() => Promise.all([page.close(), server.close()]))
    await page.goto(server.url)
    expect(await page.getByText('HELLO').getAttribute('style')).toMatch(/width: ?30px/)
  },
)

test.each(['iife', 'pods'])('with %s modules, compat goes once its last tag is plain', async (modules) => {
  const app = `import { useId, useState } from 'react'
// riot-migrate: compat
const First = ({ count }) => <b>{count}</b>
// riot-migrate: compat
const Second = ({ count }) => <i>{count}</i>
export default function App() {
  const [count, setCount] = useState(0)
  const hasId = Boolean(useId())
  return <button disabled={!hasId} onClick={() => setCount(count + 1)}><First count={count} /><Second count={count} /></button>
}`
  const steps = [{ click: 'button' }]
  const { folder, out } = await expectSameBehaviour(withEntry({ 'src/App.jsx': app }), {
    steps,
    options: { modules },
    compat: ['First', 'Second'],
  })
  const compatFiles = () => Object.keys(treeOf(out)).filter((path) => path.startsWith('runtime/compat/'))

  editFiles(out, [['src/app-first.riot', '<app-first compat', '<app-first']])
  await update(out)
  expect(compatFiles()).not.toEqual([])

  editFiles(out, [['src/app-second.riot', '<app-second compat', '<app-second']])
  editFiles(out, [['runtime/compat/outlet.js', 'class Outlet', '/* Mine. */ class Outlet']])
  if (modules === 'pods') editFiles(out, [['src/main.js', "'runtime/markedTags'", "'runtime/riotInstance'"]])
  const { diagnostics } = await update(out)
  expect(diagnostics.map(({ code }) => code).toSorted()).toEqual(['compat-removed', 'edited-output'])
  expect(compatFiles()).toEqual(['runtime/compat/outlet.js.edited'])
  await expectSameSites(folder, out, { steps })
})
