import { expect, test } from 'vitest'
import { migrate } from '../../../index.ts'
import { layOutApp } from '../../support/apps.js'
import { withEntry } from '../../support/entry.js'
import { placesOf } from '../../support/in-memory.js'
import { migrateApp } from '../../support/migrate-app.js'

const onVite = (files) =>
  withEntry({
    'vite.config.js': 'export default {}',
    'src/App.jsx': 'import \'./look.css\'\nexport default () => <p className="p-4 bg-brand card" />',
    ...files,
  })
const configured = (plugins) => ({ 'postcss.config.cjs': `module.exports = { plugins: ${plugins} }` })
const plugin = (name, body) => ({
  [`node_modules/${name}/index.js`]: `module.exports = () => ({ postcssPlugin: '${name}', OnceExit(root) { ${body} } }); module.exports.postcss = true`,
})
const VARIABLES = plugin(
  'vars',
  `const known = {}
  root.walkDecls((item) => {
    if (item.prop.startsWith('$')) known[item.remove().prop] = item.value
    else if (item.value.startsWith('$')) item.value = known[item.value] ?? 'unknown'
  })`,
)
const NESTED = '.card { &-title { top: 0 } }'
const TAILWIND_3 = { packages: { tailwindcss: 'tailwindcss-3' } }
const CONTENT = "{ content: ['./src/**/*.jsx'] }"

test.each([
  ['package.json', '{ "dependencies": { "react": "19" }, "postcss": { "plugins": { "postcss-nested": {} } } }'],
  ['.postcssrc.json', '{ "plugins": { "postcss-nested": {} } }'],
  [
    'vite.config.js',
    "import nested from 'postcss-nested'\nexport default { css: { postcss: { plugins: [nested()] } } }",
  ],
])('the plugins that %s names are run', async (file, text) => {
  const { read } = await migrateApp(onVite({ [file]: text, 'src/look.css': NESTED }))
  expect(read('src/look.css')).toContain('.card-title')
})

test('a plugin sees what an import defines, and addresses start from the importer', async () => {
  const { read } = await migrateApp(
    onVite({
      ...VARIABLES,
      ...configured('{ vars: {} }'),
      'src/look.css': "@import './parts/base.css';\n.card { color: $brand; background: url(dot.png) }",
      'src/parts/base.css': '$brand: teal;\nb { background: url(dot.png) }',
      'src/parts/dot.png': 'inner',
      'src/dot.png': 'outer',
    }),
  )
  expect(read('src/look.css')).toMatch(
    /b \{ background: url\(parts\/dot.png\) \}\s*.card \{ color: teal; background: url\(dot.png\)/,
  )
})

test('sheets that need nothing of each other stay apart', async () => {
  const files = { 'src/look.css': `@import './part.css';\n${NESTED}`, 'src/part.css': NESTED.replace('card', 'row') }
  const { read } = await migrateApp(onVite({ ...configured("{ 'postcss-nested': {} }"), ...files }))
  expect(read('src/look.css')).toContain("@import './part.css'")
  expect(read('src/part.css')).toContain('.row-title')
})

test.each([
  [
    'postcss.config.cjs',
    "module.exports = { plugins: [(root) => root.append(`b { --in: ${require('fs').readdirSync('src')} }`)] }",
    '--in: App.jsx',
  ],
  ['.postcssrc.yml', 'plugins:\n  postcss-nested: {}', '.card-title'],
])('%s runs only with the flag, and in the project', async (file, text, made) => {
  const app = onVite({ [file]: text, 'src/look.css': NESTED })
  const without = await migrateApp(app)
  expect(without.diagnostics).toMatchObject([{ file, message: expect.stringMatching(/not run.*--run-config/) }])
  expect(without.read('src/look.css')).toBe(NESTED)
  const { read, diagnostics } = await migrateApp(app, { options: { runConfig: true } })
  expect([read('src/look.css'), diagnostics]).toEqual([expect.stringContaining(made), []])
})

test('a minifier is left out, and a plugin that refuses a sheet gives its place', async () => {
  const squeeze = plugin(
    'squeeze',
    "root.walk((node) => (node.raws = { before: '', between: node.prop ? ':' : '', after: '' }))",
  )
  const sheet = '.card {\n  top: 0;\n}\n'
  const { read } = await migrateApp(onVite({ ...squeeze, ...configured('{ squeeze: {} }'), 'src/look.css': sheet }))
  expect(read('src/look.css')).toBe(sheet)

  const strict = plugin('strict', "root.walkDecls('left', (item) => { throw item.error('No left') })")
  const folder = layOutApp(onVite({ ...strict, ...configured('{ strict: {} }'), 'src/look.css': 'p {\nleft: 0 }' }))
  expect(placesOf(await migrate(folder, { dryRun: true }))).toEqual(['src/look.css:2 style-error'])
})

test.each([false, true])(
  'Tailwind 3 gets its imports, its named configuration and its nesting (flag: %s)',
  async (runConfig) => {
    const app = onVite({
      ...configured("{ 'tailwindcss/nesting': {}, tailwindcss: { config: './settings/wind.cjs' } }"),
      'settings/wind.cjs': `module.exports = ${CONTENT}`,
      'src/App.jsx': "import './look.css'\nimport './wide.css'\nexport default () => <p className=\"p-4 card\" />",
      'src/look.css': `@import './wind.css';\n@import './card.css';\n${NESTED}`,
      'src/wind.css': '@tailwind components;\n@tailwind utilities;',
      'src/card.css': '@layer components { .card { margin: 2rem } }',
      'src/wide.css': '@media screen(md) { p { top: 0 } }',
    })
    const { read, diagnostics } = await migrateApp(app, { ...TAILWIND_3, options: { runConfig } })
    expect(read('src/look.css')).toMatch(/^\s*\.card \{ margin: 2rem[^]*\.p-4[^]*\.card-title/)
    expect(read('src/wide.css')).toContain('min-width: 768px')
    expect(diagnostics[0].message).toContain('-c settings/wind.cjs')
  },
)

test('Tailwind 4 sees a theme that is imported beside it, through an alias too', async () => {
  const { read } = await migrateApp(
    onVite({
      'vite.config.js': "export default { resolve: { alias: { '@': './src' } } }",
      'src/look.css': "@import './wind.css';\n@import '@/theme.css';",
      'src/wind.css': "@import 'tailwindcss';",
      'src/theme.css': '@theme { --color-brand: #123456; }',
    }),
  )
  expect(read('src/look.css')).toContain('.bg-brand')
})

const LESS = "{ javascriptEnabled: true, modifyVars: { '@main': 'teal' } }"
const ON_CREATE_REACT_APP = {
  'package.json': '{ "dependencies": { "react": "19", "react-scripts": "5" } }',
  'src/index.js': "import './main'",
}

test.each([
  { 'vite.config.js': `export default { css: { preprocessorOptions: { less: ${LESS} } } }` },
  {
    ...ON_CREATE_REACT_APP,
    'config-overrides.js': `const cra = require('customize-cra')\nmodule.exports = cra.override(cra.addLessLoader(${LESS}))`,
  },
  {
    ...ON_CREATE_REACT_APP,
    'craco.config.js': `module.exports = { plugins: [{ options: { lessLoaderOptions: { lessOptions: ${LESS} } } }] }`,
  },
])("Less gets the project's options, and runs JavaScript only with the flag (%#)", async (files) => {
  const app = withEntry({
    ...files,
    'src/App.jsx': "import './look.less'\nexport default () => <p />",
    'src/look.less': '@main: red;\np { color: @main; z-index: `1 + 2` }',
  })
  const { diagnostics } = await migrate(layOutApp(app), { dryRun: true })
  expect(diagnostics.find(({ code }) => code === 'style-error').message).toContain('--run-config')
  const { read } = await migrateApp(app, { options: { runConfig: true } })
  expect(read('src/look.css')).toMatch(/color: teal;\s*z-index: 3/)
})

test.each([
  { '.babelrc': '{ "plugins": [["import", { "libraryName": "kit", "style": "css" }]] }' },
  {
    ...ON_CREATE_REACT_APP,
    'config-overrides.js':
      "const cra = require('customize-cra')\nmodule.exports = cra.override(cra.fixBabelImports('kit', { style: 'css' }))",
  },
])('the sheets that babel-plugin-import added come before those of the app (%#)', async (files) => {
  const { read } = await migrateApp(
    withEntry({
      ...files,
      'src/App.jsx':
        "import './look.css'\nimport { showToast } from 'kit'\nexport default () => <p onClick={showToast} />",
      'src/look.css': '',
      'node_modules/kit/package.json': '{ "name": "kit", "version": "1.0.0" }',
      'node_modules/kit/index.js': 'export const showToast = () => {}',
      'node_modules/kit/lib/base.css': '',
      'node_modules/kit/lib/show-toast/style/css.js': "require('../../base.css')\nrequire('./index.css')",
      'node_modules/kit/lib/show-toast/style/index.css': '',
    }),
  )
  expect(read('index.html')).toMatch(/lib\/base.css[^]*show-toast\/style\/index.css[^]*look.css/)
})
