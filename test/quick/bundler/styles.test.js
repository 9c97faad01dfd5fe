import { expect, test } from 'vitest'
import { bundled, linksOf, manifest, placesOf } from '../../support/in-memory.js'

test('sheets are linked once, in the order in which modules run, and lazy ones last', async () => {
  const project = await bundled({
    'src/index.js': `import './a.css'\nimport('./late')\nimport './App'\nimport './c.css'\nimport './a.css'\n`,
    'src/App.js': `require('./b é.css')\nimport './index'\n`,
    'src/late.js': `import './late.css'`,
    ...Object.fromEntries(['a', 'b é', 'c', 'late'].map((name) => [`src/${name}.css`, 'p {}'])),
  })
  expect(linksOf(project)).toEqual(['/src/a.css', '/src/b%20%C3%A9.css', '/src/c.css', '/src/late.css'])
  expect(project.read('src/index.js')).toBe(`import('./late')\nimport './App'\n`)
  expect(placesOf(project)).toEqual(['src/late.css lazy-style'])
})

test('url() and @import reach packages, aliases and public files, and a late @import moves up', async () => {
  const project = await bundled(
    {
      'jsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["src/*"] } } }',
      'src/index.js': `import './ui/a.css'`,
      'src/ui/a.css': `a { b: url(@/i.png?v=1#x), url("/p.png"), url(data:,x), url(#id), url('../i.png') }\n@import '~kit/kit.css';\nb { c: url(no.png) }`,
      'src/i.png': '',
      'public/p.png': '',
      'node_modules/kit/package.json': '{}',
      'node_modules/kit/kit.css': '@font-face { src: url(fonts/k.woff) }',
      'node_modules/kit/fonts/k.woff': 'font',
    },
    { base: 'shop' },
  )
  const css = project.read('src/ui/a.css')
  expect(css).toMatch(/^@import '..\/..\/vendor\/kit\/kit.css';/)
  expect(css).toContain(`url(../i.png?v=1#x), url("/shop/p.png"), url(data:,x), url(#id), url('../i.png')`)
  expect(project.read('vendor/kit/fonts/k.woff')).toBe('font')
  expect(linksOf(project)).toEqual(['/shop/src/ui/a.css'])
  expect(placesOf(project)).toEqual(['src/ui/a.css:3 missing-asset'])
})

test('Sass: partials, packages, old division, and addresses that start from their partial', async () => {
  const project = await bundled({
    'src/index.js': `import './main.scss'`,
    'src/main.scss': `@import 'parts/card', '~kit/vars';\np { width: $gap / 2; color: darken(#fff, 100%) }`,
    'src/parts/_card.scss': `@import '../deep/tone';\n.card { background: url(./dot.png); color: $tone }`,
    'src/deep/tone.sass': '$tone: red',
    'src/parts/dot.png': '',
    'src/dot.png': '',
    'node_modules/kit/package.json': '{}',
    'node_modules/kit/_vars.scss': '$gap: 10px;',
  })
  expect(placesOf(project)).toEqual([])
  expect(project.read('src/main.css')).toMatch(/url\(parts\/dot\.png\);\s+color: red[^]*width: 5px;\s+color: black/)
  expect(project.paths().filter((path) => /\.s[ac]ss$/.test(path))).toEqual([])
})

test('Less is read as the webpack rule says, and its plugins are not run', async () => {
  const files = {
    'package.json': JSON.stringify({ devDependencies: { less: '^2.7.1' } }),
    'webpack.config.js': `module.exports = { module: { loaders: [{ test: /\\.less/, loader: 'style!css?modules!less' }] } }`,
    'index.html': '',
    'src/index.js': `import style from './card/index.less'`,
    'src/card/index.less': `@import '../sizes';\n.box { width: @gap / 2 }`,
    'src/sizes.less': '@gap: 10px;',
  }
  expect((await bundled(files)).read('src/card/index.css')).toBe('.card_box {\n  width: 5px;\n}\n')
  const plugged = await bundled({
    ...files,
    'src/sizes.less': '@plugin "./run";',
    'src/run.js': 'globalThis.pluginRan = true',
  })
  expect(placesOf(plugged)).toEqual(['src/sizes.less:1 style-error'])
  expect(globalThis.pluginRan).toBeUndefined()
})

test('CSS modules get names that can be read and never collide, and composed sheets come first', async () => {
  const project = await bundled({
    'src/index.js': `import a from './a/Card.module.css'\nimport { box } from './b/Card.module.scss'`,
    'src/a/Card.module.css': `.box { composes: plain from '../base.module.css'; animation: spin 1s }\n@keyframes spin {}\n:global(.x) {}`,
    'src/b/Card.module.scss': '.box { &-wide { top: 0 } top: 0 }',
    'src/base.module.css': '.plain { top: 0 }',
  })
  expect(linksOf(project)).toEqual(['/src/base.module.css', '/src/a/Card.module.css', '/src/b/Card.module.css'])
  expect(project.read('src/a/Card.classes.js')).toContain(`box: 'Card_box base_plain'`)
  expect(project.read('src/a/Card.module.css')).toMatch(/animation: Card_spin 1s[^]*\n\.x \{\}/)
  expect(project.read('src/b/Card.classes.js')).toMatch(/^module\.exports = [^]*'box-wide': 'Card2_box-wide'/)
})

test('an ejected Create React App keeps its aliases, and the CSS modules that it turned on', async () => {
  const project = await bundled({
    'package.json': manifest('react-dev-utils'),
    'config/paths.js': 'module.exports = {}',
    'config/webpack.config.prod.js': `module.exports = {
      resolve: { alias: { looks: require('path').resolve('src/looks') } },
      module: { rules: [{ oneOf: [{ test: /\\.css$/, use: [{ loader: require.resolve('css-loader'), options: { modules: true } }] }] }] },
    }`,
    'public/index.html': '<div id="root"></div>',
    'src/index.js': `import classes from 'looks/Card.css'\ndocument.body.className = classes.box`,
    'src/looks/Card.css': '.box { top: 0 }',
  })
  expect(project.read('src/looks/Card.classes.js')).toContain(`box: 'Card_box'`)
})

test('every broken sheet, and Tailwind, is reported with its place', async () => {
  const project = await bundled({
    'package.json': manifest('vite'),
    'postcss.config.js': 'export default { plugins: { tailwindcss: {}, "postcss-pxtorem": {} } }',
    'index.html': '<script type="module" src="/src/main.js"></script>',
    'src/main.js': ['a.css', 'b.scss', 'c.less', 'd.css', 'e.css'].map((name) => `import './${name}'`).join('\n'),
    'src/a.css': '\np {',
    'src/b.scss': '\n\np { top: $no }',
    'src/c.less': 'p { top: @no }',
    'src/d.css': '\n@tailwind base;\n@tailwind utilities;',
    'src/e.css': `@import './no.css';`,
  })
  expect(placesOf(project)).toEqual([
    'postcss.config.js build-setting',
    'src/a.css:2 style-error',
    'src/b.scss:3 style-error',
    'src/c.less:1 style-error',
    'src/d.css:2 tailwind',
    'src/e.css:1 unresolved-import',
  ])
})

test('a sheet that only node-sass may take says which compiler refused it', async () => {
  const project = await bundled({
    'package.json': manifest('react-scripts', 'node-sass'),
    'public/index.html': '<head><meta charset="utf-8"></head>',
    'src/index.js': `import './main.scss'`,
    'src/main.scss': '&--wide { top: 0 }',
  })
  expect(project.diagnostics).toMatchObject([{ code: 'style-error', message: expect.stringContaining('node-sass') }])
})
