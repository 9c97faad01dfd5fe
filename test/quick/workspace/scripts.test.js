import { expect, test } from 'vitest'
import { projectFromFiles } from '../../../core/project/open.ts'
import { needlessIn } from '../../../transforms/workspace/dependencies.ts'
import { rewriteScripts } from '../../../transforms/workspace/scripts.ts'

const BUILD = 'riot-migrate build . --out dist --force'
const SERVE = 'riot-migrate serve .'
const config = (fields) => `module.exports = ${JSON.stringify(fields)}`

const ON_WEBPACK = {
  'client/main.js': '',
  'webpack.config.js': config({ entry: './client/main.js' }),
  'webpack.dev.js': config({ entry: ['webpack-dev-server/client', './client/main'] }),
  'webpack.api.js': config({ target: 'node18', entry: './api/index.js' }),
  'webpack.widget.js': config({ entry: { widget: './widget/index.js' } }),
  'webpack.both.js': config([{ entry: './client/main.js' }, { target: 'node', entry: './api/index.js' }]),
}
const ON_VITE = {
  'index.html': '<script type="module" src="/src/main.js"></script>',
  'src/main.js': '',
  'vite.config.js': "export default ({ mode }) => (mode === 'lib' ? { build: { lib: { entry: 'src/a.js' } } } : {})",
  'vite.https.js': 'export default { server: { https: true } }',
}

function rewritten(files, scripts, devDependencies) {
  const project = projectFromFiles({ ...files, 'package.json': JSON.stringify({ scripts, devDependencies }) })
  const result = rewriteScripts(project, scripts)
  const lost = project.diagnostics.flatMap(({ message }) => /has lost (.*)\. It was/.exec(message)?.[1] ?? [])
  return { project, scripts: result, lost }
}

test.each([
  [ON_WEBPACK, 'webpack -c webpack.api.js'],
  [ON_WEBPACK, 'webpack --config=webpack.widget.js --watch'],
  [ON_WEBPACK, 'webpack ./tools/cli.js --target node'],
  [ON_WEBPACK, 'cd admin && webpack'],
  [ON_WEBPACK, 'node scripts/build.js'],
  [ON_VITE, 'vite build --ssr src/server.js'],
  [ON_VITE, 'vite build --mode lib'],
  [ON_VITE, 'vite docs'],
  [ON_VITE, "echo 'a; vite build' # vite"],
  [ON_VITE, 'vitest --config vitest.e2e.js'],
])('a command that is for something else stays: %# %j', (files, script) => {
  const { scripts, lost } = rewritten(files, { other: script })
  expect([scripts.other, lost]).toEqual([script, []])
})

test.each([
  [ON_WEBPACK, 'webpack -c webpack.api.js && npx webpack -p > log', `webpack -c webpack.api.js && ${BUILD} > log`],
  [
    ON_WEBPACK,
    '(cd api && webpack) ; node --max-old-space-size=99 node_modules/.bin/webpack',
    `(cd api && webpack) ; ${BUILD}`,
  ],
  [
    ON_WEBPACK,
    'set PORT=4000&& webpack-dev-server --config webpack.dev.js --open',
    `set PORT=4000&& ${SERVE} --port 4000 --open`,
  ],
  [ON_VITE, 'concurrently -k vite \'tsc && vite build\' "node a"', `concurrently -k "${SERVE}" '${BUILD}' "node a"`],
  [ON_VITE, 'tsc -p server && yarn vite build', `tsc -p server && ${BUILD}`],
  [ON_VITE, 'vite -c vite.https.js --port $PORT', `${SERVE} --port $PORT`],
  [ON_VITE, 'cross-env TZ=UTC vitest watch', 'cross-env TZ=UTC vitest'],
])("the app's own command is replaced where it stands: %# ", (files, script, expected) => {
  const { scripts, lost } = rewritten(files, { other: script })
  expect([scripts.other, lost]).toEqual([expected, []])
})

test.each([
  ['vite build --mode staging --outDir www', '--mode staging, --outDir www'],
  ['export VITE_TIER=free; dotenv -e .env.qa -- vite build', 'VITE_TIER=free, .env.qa'],
  ['VITE_TIER=free npm run build -- --base /shop/', 'VITE_TIER=free, --base /shop/'],
  ['vitest run --coverage', '--coverage'],
])('settings that do not come along get a warning: %s', (script, expected) => {
  const { lost } = rewritten(ON_VITE, { build: 'VITE_TIER=paid vite build', other: script })
  expect(lost).toEqual([expected])
})

test('a script that did more than build the app is kept aside, under a name that is free', () => {
  const scripts = { build: 'run-s build:*', 'build:all': 'webpack -c webpack.both.js', 'build:all:before': 'node a' }
  expect(rewritten(ON_WEBPACK, scripts).scripts).toMatchObject({
    ...scripts,
    'build:all': BUILD,
    'build:all:before-2': scripts['build:all'],
  })
})

test("the app's settings are read from its own build, though the server's comes first", () => {
  const { project } = rewritten(ON_WEBPACK, { build: 'A=1 webpack -c webpack.api.js && A=2 webpack' })
  expect([project.layout.config, project.layout.script.variables.get('A')]).toEqual(['webpack.config.js', '2'])
})

test('the packages that a kept script needs stay, and a comment keeps none', () => {
  const names = ['webpack', 'webpack-cli', 'ts-loader', 'typescript', 'vite', 'react-dom', 'react-helmet', 'prop-types']
  const devDependencies = Object.fromEntries(names.map((name) => [name, '1']))
  const files = {
    ...ON_WEBPACK,
    'scripts/prerender.js': "require('./render')\n// require('prop-types')\n",
    'scripts/render.js': "require('react-dom/server')",
  }
  function needless(script) {
    const { project, scripts } = rewritten(files, { other: script }, devDependencies)
    for (const path of project.sources()) if (!project.entries.includes(path)) project.exclude(path)
    return [...needlessIn(project, { scripts, devDependencies })]
  }
  expect(needless('webpack -c webpack.api.js')).toEqual(['vite', 'react-helmet', 'prop-types'])
  expect(needless('node scripts/prerender.js && echo vite')).toEqual(names.filter((name) => name !== 'react-dom'))
})
