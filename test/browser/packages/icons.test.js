import { expect, onTestFinished, test } from 'vitest'
import { buildSite } from '../../../commands/build/index.ts'
import { serve } from '../../../commands/serve/index.ts'
import { migrate } from '../../../index.ts'
import { layOutApp, temporaryFolder, writeFiles } from '../../support/apps.js'
import { sharedBrowser } from '../../support/browser.js'
import { iconApp } from '../../support/icon-apps.js'
import { editFiles } from '../../support/notes.js'
import { expectSameWithoutReact, stepsOf } from '../../support/package-apps.js'
import { NOTHING_TO_DO, packageFiles, updated } from '../../support/results.js'
import { expectSameSites } from '../../support/same-behaviour.js'

test('icons that are named in JSX are plain tags, which draw as their packages did, also when built', async () => {
  const steps = stepsOf('toggle', 'box', 'toggle')
  const { folder, out, vendored } = await expectSameWithoutReact(iconApp('plain'), { steps })
  expect(vendored.flatMap(({ packages }) => packages).join()).not.toContain('svg-core')

  const { files } = await buildSite(out)
  expect(String(files.get('src/icons/lucide/LICENSE.txt'))).toContain('The licence of the stand-in for lucide-react.')
  await expectSameSites(folder, writeFiles(temporaryFolder(), Object.fromEntries(files)), { steps })
})

test('icons that are values, or get a spread, children or a name from the library, draw as they did', async () => {
  await expectSameWithoutReact(iconApp('values'), {
    steps: stepsOf('toggle', 'toggle', 'toggle'),
  })
})

/** A package that stays React-only, as most apps with icons have. */
const BADGE = "import { createElement } from 'react'\nexport const Badge = () => createElement('b')"

test.each(['iife', 'pods'])('with %s modules, update adds the icons that a tag has come to show', async (modules) => {
  const folder = layOutApp(
    iconApp({
      ...packageFiles('badge', '1.0.0', BADGE, { peerDependencies: { react: '*' } }),
      'src/App.jsx': `import { Sun } from 'lucide-react'
        import { IconContext } from 'react-icons'
        import { FaStar } from 'react-icons/fa'
        import { Badge } from 'badge'
        export default function App() {
          return <main><Badge /><Sun /><IconContext.Provider value={{ size: 9 }}><FaStar /><hr /></IconContext.Provider></main>
        }`,
    }),
  )
  await migrate(folder, { inPlace: true, force: true, modules })
  const shown = ['lucide-trash2', 'fa6-bell', 'hero-outline-bell', 'feather-box']
  const markup = shown.map((tag) => `<svg is="${tag}" className="new"></svg>`).join('')
  editFiles(folder, [['src/app-main.riot', '<hr', `${markup}<hr`]])
  const { codes, changed } = await updated(folder)
  expect(codes).toEqual([])
  expect(changed).toContain('src/icons/feather/LICENSE.txt')
  expect(await updated(folder)).toEqual(NOTHING_TO_DO)

  const [server, page] = [await serve(folder, { port: 0 }), await (await sharedBrowser()).newPage()]
  onTestFinished(() => Promise.all([page.close(), server.close()]))
  await page.goto(server.url)
  await page.waitForSelector('.new')
  const drawn = await page.$$eval('.new', (all) =>
    all.map((svg) => [svg.getAttribute('class'), svg.getAttribute('width'), svg.firstElementChild.localName]),
  )
  expect(drawn).toEqual([
    ['lucide lucide-trash2 lucide-trash-2 new', '24', 'rect'],
    ['new', '9', 'circle'],
    ['new', null, 'path'],
    ['new', '24', 'rect'],
  ])
})
