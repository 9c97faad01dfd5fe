// What the real build would have done with a project's settings.
import { expect, test } from 'vitest'
import { bundled, linksOf, placesOf } from '../../support/in-memory.js'

const PAGE = '<head>\n  <meta charset="utf-8">\n</head>\n'
const cra = (version, more, files) => ({
  'package.json': JSON.stringify({ name: 'kiosk', dependencies: { react: '17', 'react-scripts': version }, ...more }),
  'public/index.html': PAGE,
  'src/index.js': 'alert(process.env)',
  ...files,
})
const vite = (build, files) => ({
  'package.json': JSON.stringify({ scripts: { build }, dependencies: { react: '19', vite: '5' } }),
  'index.html': `${PAGE}<script type="module" src="/src/main.js"></script>`,
  'src/main.js': 'alert(import.meta.env)',
  ...files,
})
const envOf = (project) => new Function(project.read('env.js').replace('export default', 'return'))()
const messagesOf = ({ diagnostics }) => diagnostics.map(({ message }) => message).join('\n')

test.each([
  ['3.4.0', 'production'],
  ['5.0.1', 'local'],
])('Create React App %s reads .env files by its own rules', async (version, winner) => {
  const files = {
    '.env': '# a comment\nREACT_APP_TINT=#0af\nREACT_APP_OWN=$npm_package_name\nVITE_OTHER=1\nREACT_APP_TIER=free',
    '.env.local': 'REACT_APP_FROM=local',
    '.env.production': 'REACT_APP_FROM=production',
  }
  const scripts = {
    build: 'npm run lint && npm run site',
    site: 'cross-env REACT_APP_TIER="paid up" react-scripts build',
  }
  expect(envOf(await bundled(cra(version, { scripts }, files)))).toEqual({
    NODE_ENV: 'production',
    PUBLIC_URL: '',
    REACT_APP_TINT: '#0af',
    REACT_APP_OWN: 'kiosk',
    REACT_APP_TIER: 'paid up',
    REACT_APP_FROM: winner,
  })
})

test("Vite takes the build script's mode, and only its own prefix", async () => {
  const files = {
    '.env': 'VITE_TO=all\nREACT_APP_OLD=1',
    '.env.demo': 'VITE_TO=demo',
    '.env.production': 'VITE_TO=live',
  }
  const env = envOf(await bundled(vite('tsc && vite build --mode demo', files)))
  expect(env).toMatchObject({ MODE: 'demo', VITE_TO: 'demo' })
  expect(env).not.toHaveProperty('REACT_APP_OLD')
})

test("a page's conditions and values are worked out, and a loop is refused with its line", async () => {
  const page = (body) => cra('5', {}, { '.env': 'REACT_APP_A=<a>', 'public/index.html': PAGE + body })
  const logic =
    "<% if (process.env.NODE_ENV === 'development') { %>debug<% } else { %>live<% } %> <%- process.env.REACT_APP_A %>"
  expect((await bundled(page(logic))).read('index.html')).toContain('live &lt;a')
  expect(placesOf(await bundled(page('<% for (const n of [1]) { %>x<% } %>')))).toEqual([
    'public/index.html:4 build-step',
  ])
})

test('under Create React App a package wins over a file of its name', async () => {
  const project = await bundled(
    cra(
      '5',
      {},
      {
        'jsconfig.json': '{ "compilerOptions": { "baseUrl": "src" } }',
        'src/index.js': "import 'own'",
        'src/clock.js': '',
        'src/own.js': "import './clock'",
        'node_modules/clock/package.json': '{}',
      },
    ),
  )
  expect(['clock', 'own'].map((name) => project.resolve('src/index.js', name).kind)).toEqual(['package', 'file'])
})

test('a sheet that is imported twice applies once, at its first place', async () => {
  const project = await bundled({
    'src/index.js': "import './App'\nimport './late.css'\nimport './alone.css'",
    'src/App.js': "import './early.css'",
    'src/early.css': "@import './font.css';\n@import './reset.css';\na {}",
    'src/late.css': "@import './reset.css';\nb {}",
    'src/alone.css': "@import './part.css';",
    ...Object.fromEntries(['font', 'reset', 'part'].map((name) => [`src/${name}.css`, 'p {}'])),
  })
  expect(linksOf(project)).toEqual(['font', 'reset', 'early', 'late', 'alone'].map((name) => `/src/${name}.css`))
  expect(['early', 'late', 'alone'].map((name) => project.read(`src/${name}.css`).includes('@import'))).toEqual([
    false,
    false,
    true,
  ])
})

test(':export gives its values, and a sheet that a script compiled comes from its source', async () => {
  const project = await bundled({
    'src/index.js': "import sizes from './sizes.css'\nalert(sizes.gap)",
    'src/sizes.scss': '$gap: 4px;\n:export { gap: $gap; }\n.row { gap: $gap; }',
  })
  expect(project.read('src/sizes.classes.js')).toContain("gap: '4px'")
  expect(project.read('src/sizes.css')).toMatch(/^\.row/)
})

test('the public folder that holds a nested page is served from the top', async () => {
  const project = await bundled({
    'package.json': '{ "dependencies": { "react": "17" } }',
    'webpack.config.js':
      "const Html = require('html-webpack-plugin')\nmodule.exports = { entry: './ui/main.js', plugins: [new Html({ template: 'ui/public/index.html' })] }",
    'ui/main.js': "import './look.css'",
    'ui/look.css': 'p { background: url(/../dot.png) }',
    'ui/public/index.html': PAGE,
    'ui/public/dot.png': '',
  })
  expect([project.has('dot.png'), placesOf(project)]).toEqual([true, []])
})

test("Vite's icons, workers, custom properties and imports in CSS modules come out as it built them", async () => {
  const project = await bundled(
    vite('vite build', {
      'vite.config.js':
        "import svgr from 'vite-plugin-svgr'\nexport default { plugins: [svgr({ svgrOptions: { icon: true } })] }",
      '.env': 'VITE_HOST=/h',
      'src/main.js':
        "import Pin from './pin.svg?react'\nimport names from './a.module.css'\nnew Worker(new URL('./job.js', import.meta.url))",
      'src/pin.svg': '<svg width="64"></svg>',
      'src/a.module.css': "@import './b.css';\n.a { --pin: url(pin.svg) }",
      'src/b.css': '.b { top: 0 }',
      'src/job.js': 'fetch(import.meta.env.VITE_HOST)',
    }),
  )
  expect(project.read('src/SvgPin.jsx')).toContain('width="1em" height="1em"')
  expect(project.read('src/job.js')).toBe("fetch('/h')")
  expect(project.read('src/a.module.css')).toContain('url(/src/pin.svg)')
  expect(project.read('src/a.classes.js')).toContain('b:')
  expect(placesOf(project)).toEqual([])
})

test('what has no counterpart gets a warning', async () => {
  const config =
    "import { VitePWA } from 'vite-plugin-pwa'\nimport react from '@vitejs/plugin-react'\nexport default { base: '/demo/', plugins: [react(), VitePWA(), { name: 'mine' }] }"
  const ofVite = await bundled(vite('vite build', { 'vite.config.js': config }))
  expect(messagesOf(ofVite)).toMatch(/^.*vite-plugin-pwa.*\n.*mine.*\n.*--base \/demo\/\.$/)
  const more = { homepage: 'https://example.com/kiosk' }
  const ofCra = await bundled(cra('5', more, { 'src/service-worker.js': '', 'config-overrides.js': '' }))
  expect(messagesOf(ofCra)).toMatch(/only aliases[^]*service-worker[^]*--base \/kiosk/)
})

test.each([
  'module.exports = (config) => { config.resolve.alias = { ...config.resolve.alias, ...alias }; return config }',
  'module.exports = { webpack: (config) => { Object.assign(config.resolve.alias, alias); return config } }',
  "const { override, addWebpackAlias } = require('customize-cra')\nmodule.exports = override(addWebpackAlias(alias))",
])('the aliases of react-app-rewired are read: %s', async (code) => {
  const files = {
    'config-overrides.js': `const alias = { '@parts': require('path').join(__dirname, 'src/parts') }\n${code}`,
    'src/index.js': "import '@parts'",
    'src/parts/index.js': '',
  }
  const project = await bundled(cra('5', {}, files))
  expect(project.diagnostics.map(({ code }) => code)).toEqual(['build-setting'])
  expect(project.resolve('src/index.js', '@parts')).toMatchObject({ path: 'src/parts/index.js' })
})
