import fs from 'node:fs'
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { migrate } from '../../../index.ts'
import { serve } from '../../../commands/serve/index.ts'
import { layOutApp, writeFiles } from '../../support/apps.js'
import { sharedBrowser } from '../../support/browser.js'

const image = (width) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="1"/>`

const APP = {
  'src/main.jsx': `
    import { createRoot } from 'react-dom/client'
    import { shared } from '../../outside/shared'
    import awkward from "./it's #1 (é) 100%.svg"
    import notes from './notes.txt?raw'
    import Icon from './icon.svg?react'
    import data, { list } from './data.json' with { type: 'json' }
    import * as styles from './box.module.css'
    import { again } from './again'

    const widthOf = async (src) => { const image = Object.assign(new Image(), { src }); await image.decode(); return image.width }
    const lazy = import.meta.glob(['./pages/*.js', '!**/b.js'])
    const eager = import.meta.glob('./pages/*.js', { eager: true, import: 'default' })
    const context = require.context('./images', false, /\\.svg$/)
    const [page, picture] = ['c', 'two']

    const App = () => <p className={styles.box}><Icon id="icon" /></p>
    createRoot(document.getElementById('root')).render(<App />)
    window.outcome = async () => ({
      shared, notes, list, eager,
      ownKeys: Object.keys(data),
      lazy: Object.keys(lazy),
      loaded: [(await lazy['./pages/a.js']()).default, (await import(\`./late/\${page}.js\`)).default, require('./late/' + page).default],
      keys: context.keys(),
      widths: await Promise.all([
        awkward, again, context('./one.svg'), require(\`./images/\${picture}.svg\`), require('./images/one.svg').default,
        new URL('./images/one.svg', import.meta.url).href, new URL(\`./images/\${picture}.svg\`, import.meta.url).href,
      ].map(widthOf)),
      top: getComputedStyle(document.querySelector('p')).top,
      icon: [...document.querySelectorAll('#icon *')].map((node) => [node.localName, node.getAttribute('stroke-width'), node.style.fill]),
    })`,
  'src/again.js': `export { default as again } from './images/two.svg'`,
  "src/it's #1 (é) 100%.svg": image(7),
  'src/notes.txt': `a 'line'\n</script> \\ é`,
  'src/icon.svg': `<?xml version="1.0"?>\n<svg viewBox="0 0 1 1" inkscape:label="x"><!-- c --><linearGradient/><path stroke-width="2" style="fill: red"/></svg>`,
  'src/data.json': '// A comment.\n{ "list": [1, 2,], "__proto__": 1 }',
  'src/box.module.css': '.box { position: relative; top: 3px }',
  'src/pages/a.js': `export default 'a'`,
  'src/pages/b.js': `export default 'b'`,
  'src/late/c.js': `export default 'c'`,
  'src/images/one.svg': image(1),
  'src/images/two.svg': image(2),
}

test.each(['iife', 'pods'])('assets, data and lists of files work on a deep route, as %s', async (modules) => {
  const folder = layOutApp(APP)
  writeFiles(path.dirname(folder), {
    'outside/shared.ts': `export { shared } from './inner'`,
    'outside/inner.js': `export const shared = 'outside'`,
  })
  const { diagnostics, out } = await migrate(folder, { target: 'react', modules })
  expect(diagnostics).toEqual([])
  expect(fs.readdirSync(path.join(out, 'external/outside'))).toEqual(['inner.js', 'shared.js'])

  const server = await serve(out, { port: 0 })
  const page = await (await sharedBrowser()).newPage()
  onTestFinished(() => page.close().then(server.close))
  await page.goto(new URL('/deep/route', server.url).href)
  await page.waitForSelector('#icon', { state: 'attached', timeout: 20_000 })
  expect(await page.evaluate(() => window.outcome())).toEqual({
    shared: 'outside',
    notes: APP['src/notes.txt'],
    list: [1, 2],
    ownKeys: ['list', '__proto__'],
    eager: { './pages/a.js': 'a', './pages/b.js': 'b' },
    lazy: ['./pages/a.js'],
    loaded: ['a', 'c', 'c'],
    keys: ['./one.svg', './two.svg'],
    widths: [7, 2, 1, 2, 1, 1, 2],
    top: '3px',
    icon: [
      ['linearGradient', null, ''],
      ['path', '2', 'red'],
    ],
  })
})
