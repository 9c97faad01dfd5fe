import { expect, test } from 'vitest'
import { bundled, manifest, placesOf } from '../../support/in-memory.js'

test('public files move beside the page, and addresses start at the base', async () => {
  const project = await bundled(
    {
      'public/index.html': `<HTML><HEAD>\n\t<META CHARSET="windows-1252">\n\t<LINK REL=icon HREF="%PUBLIC_URL%/i.png">\n\t<script src="/lib/old.js"></script>\n</HEAD></HTML>`,
      'public/i.png': '',
      'public/lib/old.js': 'not a module',
      'public/.env': 'SECRET=1',
      'src/index.js': `import './a.css'`,
      'src/a.css': '',
    },
    { base: '/shop' },
  )
  expect(project.read('index.html')).toBe(
    `<HTML><HEAD>\n\t<meta charset="utf-8">\n\t<LINK REL=icon HREF="/shop/i.png">\n\t<script src="/shop/lib/old.js"></script>\n\t<link rel="stylesheet" href="/shop/src/a.css">\n</HEAD></HTML>`,
  )
  expect([project.has('lib/old.js'), project.has('.env')]).toEqual([true, false])
  expect(project.sources()).toEqual(['src/index.js'])
})

test("webpack's template is filled in, its copies are made and its old bundle goes", async () => {
  const project = await bundled({
    'package.json': manifest('webpack'),
    'webpack.config.js': `const Html = require('html-webpack-plugin'), Copy = require('copy-webpack-plugin')
      module.exports = {
        entry: ['./src/reset.css', './src/index.js'],
        output: { filename: 'js/app.[contenthash].js' },
        plugins: [new Html({ title: 'Shop', template: 'src/page.ejs' }), new Copy({ patterns: [{ from: 'static', to: 'files' }, 'src/robots.txt'] })],
      }`,
    'src/page.ejs': `<meta charset="utf-8">\n<title><%= htmlWebpackPlugin.options.title %></title>\n<script src="js/app.1f.js"></script>\n<script src="https://example.com/a.js"></script>\n`,
    'src/index.js': 'run()',
    'src/reset.css': '',
    'src/robots.txt': '',
    'static/a/b.txt': '',
    'public/app.1f.js': 'old bundle',
  })
  expect(project.read('index.html')).toBe(
    `<meta charset="utf-8">\n<title>Shop</title>\n<script src="https://example.com/a.js"></script>\n<link rel="stylesheet" href="/src/reset.css">\n`,
  )
  expect(['files/a/b.txt', 'robots.txt', 'app.1f.js'].map((file) => project.has(file))).toEqual([true, true, false])
  expect(placesOf(project)).toEqual([])
})

test("the sheets that Vite's page links are compiled", async () => {
  const project = await bundled({
    'package.json': manifest('vite'),
    'index.html':
      '<meta charset="utf-8"><link rel="stylesheet" href="src/a.scss"><script type="module" src="/src/main.js"></script>',
    'src/main.js': '',
    'src/a.scss': '$a: 0; p { top: $a }',
  })
  expect(project.read('index.html')).toBe('<meta charset="utf-8"><link rel="stylesheet" href="/src/a.css">')
  expect(project.read('src/a.css')).toContain('top: 0')
})

test('a project with no page gets one, with a warning', async () => {
  const project = await bundled({
    'package.json': manifest(),
    'src/index.js': `render(document.getElementById('app'))`,
  })
  expect(project.read('index.html')).toContain('<div id="app"></div>')
  expect(placesOf(project)).toEqual(['index.html new-page'])
})

test('each step of the build that cannot be reproduced is reported where it is asked for', async () => {
  const project = await bundled({
    'package.json': manifest('vite'),
    'index.html': `<script type="module" src="/src/main.js"></script>\n<script type="module">import './src/a.js'</script>`,
    'src/main.js': [
      `import styled from 'styled-components/macro'`,
      `import tw from 'twin.macro'`,
      `import Worker from './a.js?worker'`,
      `import query from './a.graphql'`,
      `import(name)`,
      `import './nothing'`,
      `import 'absent/style.css'`,
      `import bad from './bad.json'`,
    ].join('\n'),
    'src/a.js': '',
    'src/a.graphql': '',
    'src/bad.json': '{\n"a" 1 }',
  })
  expect(project.read('src/main.js')).toContain(`from 'styled-components'`)
  expect(placesOf(project).sort()).toEqual([
    'index.html:2 build-step',
    'src/bad.json:2 syntax-error',
    ...[2, 3, 4].map((line) => `src/main.js:${line} build-step`),
    'src/main.js:5 computed-import',
    'src/main.js:6 unresolved-import',
    'src/main.js:7 unresolved-import',
  ])
})
