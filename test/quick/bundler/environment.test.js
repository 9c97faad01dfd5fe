import { expect, test } from 'vitest'
import { bundled, manifest, placesOf } from '../../support/in-memory.js'

test('public variables go into one script, by the order of the files, and private ones nowhere', async () => {
  const project = await bundled({
    '.env': `REACT_APP_A=first\nREACT_APP_B="it's </script>"\nSECRET=hunter2\nREACT_APP_RUN=$(echo ran)`,
    '.env.production': 'REACT_APP_A=second\nREACT_APP_C=${REACT_APP_A}/\\$5/${NONE:-x}',
    '.env.development': 'REACT_APP_A=development',
    'public/index.html': '<title>%REACT_APP_A% %SECRET%</title>',
    'src/index.js': `const env = 1\nshow(env, process.env.REACT_APP_A, process.env.SECRET, { global })\nfunction f(process) { return process.env }`,
  })
  expect(project.read('env.js')).toContain(
    `REACT_APP_A: 'second',\n  REACT_APP_B: 'it\\'s <\\/script>',\n  REACT_APP_RUN: '$(echo ran)',\n  REACT_APP_C: 'second/$5/x',\n}`,
  )
  expect(project.read('env.js')).not.toMatch(/SECRET|hunter2/)
  expect(project.read('index.html')).toContain('<title>second %SECRET%</title>')
  expect(project.read('src/index.js')).toBe(
    `import env2 from '../env.js';\n\nconst env = 1\nshow(env, env2.REACT_APP_A, env2.SECRET, { global: globalThis })\nfunction f(process) { return process.env }`,
  )
  expect(placesOf(project)).toEqual(['src/index.js:2 private-variable'])
})

test.each([
  [`if (module.hot) {\n  module.hot.accept()\n}\nrun()\n`, 'run()\n'],
  [`import.meta.hot?.accept()\nmodule.hot && module.hot.accept()\nrun()\n`, 'run()\n'],
  [`if (process.env.NODE_ENV !== 'production' && module.hot) reload()\nrun()\n`, 'run()\n'],
  [`if (process.env.NODE_ENV === 'production') run()\nelse require('./gone')\n`, 'run()\n'],
  [`run(import.meta.env.DEV ? import('./gone') : null)\n`, 'run((null))\n'],
  [`run(import.meta.env.DEV && require('./gone'))\n`, 'run(false)\n'],
  [`if (a) run()\nelse if (import.meta.env.DEV) require('./gone')\n`, 'if (a) run()\n'],
  [`if (import.meta.env.DEV) { var log = require('./gone') }\nrun(log)\n`, /if \(env\.DEV\) \{ var log \}/],
  [`if (import.meta.env.DEV) warn()\n`, /if \(env\.DEV\) warn\(\)/],
])('code that loads modules only in development goes: %s', async (code, expected) => {
  const project = await bundled({ 'src/index.js': code })
  expect(project.read('src/index.js')).toEqual(
    typeof expected === 'string' ? expected : expect.stringMatching(expected),
  )
  expect(placesOf(project)).toEqual([])
})

test("webpack's constants and provided globals are carried over, and one that cannot be read is reported", async () => {
  const project = await bundled({
    'package.json': manifest('webpack'),
    'webpack.config.js': `const webpack = require('webpack')
      module.exports = { plugins: [
        new webpack.DefinePlugin({ VERSION: JSON.stringify('1.2'), STAMP: stamp(), 'process.env.API': '"/api"' }),
        new webpack.ProvidePlugin({ $: 'jquery', unused: 'none' }),
      ] }`,
    'index.html': '',
    'src/index.js': `import './a'\n$(VERSION, process.env.API, other.VERSION)\nshow(STAMP)`,
    'src/a.js': 'export const VERSION = 0',
  })
  expect(project.read('src/index.js')).toBe(
    `import env from '../env.js';\nimport $ from 'jquery';\nimport './a'\n$(env.VERSION, env.API, other.VERSION)\nshow(env.STAMP)`,
  )
  expect(project.read('src/a.js')).toBe('export const VERSION = 0')
  expect(project.read('env.js')).toMatch(/API: "\/api",\n {2}VERSION: "1.2",\n {2}STAMP: undefined/)
  expect(placesOf(project)).toEqual(['src/index.js:3 build-setting'])
})
