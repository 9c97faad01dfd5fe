import { expect, test } from 'vitest'
import { Network } from '../../../commands/verify/network.ts'
import { originalOf } from '../../../commands/verify/original/index.ts'
import { Side } from '../../../commands/verify/side.ts'
import { layOutApp, LEGACY } from '../../support/apps.js'
import { sharedBrowser } from '../../support/browser.js'

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7" stroke-width="2">\n  <circle r="3"/>\n</svg>'

/** Bundles an app, opens it, and returns what `read` gives in its page. */
async function run(files, read, packages) {
  const { site } = await originalOf(layOutApp(files, packages), {})
  const side = await Side.open(await sharedBrowser(), 'original', site, new Network(), { seed: 1, skip: 0 })
  try {
    await side.perform({ goto: '/' })
    await side.advance(40)
    expect((await side.observe()).effects.errors).toEqual([])
    return await side.page.evaluate(read)
  } finally {
    await side.close()
  }
}

test('a Vite project: TypeScript, aliases, environment, globs, Sass modules and SVG', async () => {
  const files = {
    'vite.config.js':
      "export default { define: { __MOOD__: JSON.stringify('calm') }, resolve: { alias: { '@': '/src' } } }",
    '.env': 'VITE_TITLE=Shop\nVITE_UNUSED=1\nPASSWORD=private',
    'src/main.tsx': `
      import { createRoot } from 'react-dom/client'
      import styles from '@/card.module.scss'
      import Icon from './icon.svg?react'
      import address from './icon.svg'
      enum Size { Small = 2 }
      const pages = import.meta.glob('./pages/*.ts', { eager: true, import: 'name' })
      const text: string = [import.meta.env.VITE_TITLE, import.meta.env.PASSWORD, __MOOD__, Size.Small, Object.entries(pages)].join()
      createRoot(document.getElementById('root')!).render(<p className={styles.card}>{text}<Icon id="icon" /><img src={address} /></p>)`,
    'src/pages/a.ts': "export const name = 'A'",
    'src/_colours.scss': '$ink: rgb(1, 2, 3);',
    'src/card.module.scss': "@use 'colours'; .card { color: colours.$ink }",
    'src/icon.svg': SVG,
  }
  const read = () => {
    const card = document.querySelector('p')
    return [
      card.textContent,
      getComputedStyle(card).color,
      card.querySelector('#icon').getAttribute('stroke-width'),
      document.images[0].naturalWidth,
    ]
  }
  expect(await run(files, read)).toEqual(['Shop,,calm,2,./pages/a.ts,A', 'rgb(1, 2, 3)', '2', 7])
})

test('an older project: React 16, Flow, decorators, Less, computed imports and public files', async () => {
  const files = {
    'package.json': JSON.stringify({ dependencies: { react: '16.14.0', 'react-scripts': '3.4.4' } }),
    '.env': 'REACT_APP_NAME=Old',
    'jsconfig.json': JSON.stringify({ compilerOptions: { baseUrl: 'src' } }),
    'public/index.html': '<!doctype html><img src="%PUBLIC_URL%/logo.svg"><div id="root"></div>',
    'public/logo.svg': SVG,
    'src/index.js': `
      import React from 'react'
      import { render } from 'react-dom'
      import style from './look.less'
      import { one } from './all'
      const words = require.context('./words', false, /\\.json$/)
      const word = (name) => require('words/' + name + '.json')
      const named = (type: ?Object) => Object.assign(type, { label: process.env.REACT_APP_NAME })
      @named
      class App extends React.Component<{||}> {
        render() { return <p className={style.wide + ' tall'}>{App.label} {React.version} {words.keys().map(words)} {word('one')} {one}</p> }
      }
      render(<App />, document.getElementById('root'))`,
    'src/all.js': "import plain from './plain.css'\nexport one from './words/one.json'",
    'src/plain.css': '.tall { height: 9px }',
    'src/words/one.json': '"one"',
    'src/look.less': '@width: 30px; .wide { width: @width * 2 }',
  }
  const read = () => [
    document.querySelector('p').textContent,
    document.querySelector('p').offsetWidth,
    document.querySelector('p').offsetHeight,
    document.images[0].naturalWidth,
  ]
  expect(await run(files, read, LEGACY)).toEqual(['Old 16.14.0 one one one', 60, 9, 7])
})

test('an original that cannot be bundled says where, and what to do', async () => {
  const folder = layOutApp({ 'src/main.jsx': "\nimport 'not-installed'" })
  await expect(originalOf(folder, {})).rejects.toThrow(
    /src\/main\.jsx:2 Could not resolve "not-installed"[^]*--reference/,
  )
})

test('as under webpack: sloppy packages, strict modules, missing exports, a file turned off, a sheet imported twice', async () => {
  const files = {
    'package.json': JSON.stringify({ dependencies: { react: '19', 'react-scripts': '5' } }),
    'public/index.html': '<!doctype html><p></p>',
    'node_modules/old/package.json': JSON.stringify({ name: 'old', browser: { './on.node.js': false } }),
    'node_modules/old/on.node.js': 'throw 1',
    'node_modules/old/index.js': "require('./on.node'); leaked = 'sloppy'; module.exports = leaked",
    'src/maths.js': 'export const double = 2',
    'src/base.css': 'p { width: 1px }',
    'src/theme.css': "@import './base.css'; p { width: 2px }",
    'src/card.css': "@import './base.css'; b { top: 0 }",
    'src/index.js': `import old from 'old'
      import { triple } from './maths'
      import './theme.css'
      import './card.css'
      const write = ({ to }) => (to.size = 2)
      function mode() { try { write({ to: Object.freeze({}) }) } catch { return 'strict' } }
      document.title = [old, mode(), typeof triple]`,
  }
  const read = () => [document.title, document.querySelector('p').offsetWidth]
  expect(await run(files, read)).toEqual(['sloppy,strict,undefined', 2])
})
