import { describe, expect, test } from 'vitest'
import { projectFromFiles } from '../../../core/project/open.ts'
import { manifest } from '../../support/in-memory.js'

const fileOf = (project, specifier, from = 'src/index.js') => project.resolve(from, specifier).path

describe('the page and the entry', () => {
  test('Create React App', () => {
    const files = { 'package.json': manifest('react-scripts'), 'public/index.html': '', 'src/index.tsx': '' }
    expect(projectFromFiles(files)).toMatchObject({ page: 'public/index.html', entries: ['src/index.tsx'] })
  })

  test('Vite takes the entry from its page, in any case of letters and under its root', () => {
    const project = projectFromFiles({
      'vite.config.ts': `import { defineConfig } from 'vite'\nexport default defineConfig(() => ({ root: 'web' as string }))`,
      'web/index.html': '<SCRIPT TYPE="MODULE" SRC="/app/st%C3%A1rt.jsx"></SCRIPT><script src="/plain.js"></script>',
      'web/app/stárt.jsx': '',
      'src/index.js': '',
    })
    expect(project).toMatchObject({ page: 'web/index.html', entries: ['web/app/stárt.jsx'] })
  })

  test('webpack is read through required files, merges and functions', () => {
    const project = projectFromFiles({
      'package.json': JSON.stringify({ scripts: { build: 'webpack --config tools/release.js' } }),
      'tools/paths.js': `const { join } = require('path')\nexports.app = (...parts) => join(__dirname, '..', 'client', ...parts)`,
      'tools/common.js': `const paths = require('./paths')
        module.exports = { entry: { vendor: ['react'], app: ['webpack/hot/dev-server', paths.app('boot')] }, plugins: [] }`,
      'tools/release.js': `const { merge } = require('webpack-merge')
        const Html = require('html-webpack-plugin')
        const { DefinePlugin } = require('webpack')
        const { app } = require('./paths')
        module.exports = (env, { mode }) => {
          const config = merge(require('./common'), { resolve: { alias: { ui$: app('kit/all.js'), lib: app('lib') } } })
          if (mode === 'production') config.plugins.push(new Html({ template: app(\`\${'page'}.html\`) }))
          config.plugins.push(new DefinePlugin({ BUILD: JSON.stringify('7'), WHEN: Date.now(), 'process.env': { A: '1' } }))
          return config
        }`,
      'client/boot.jsx': '',
      'client/page.html': '',
      'client/kit/all.js': '',
      'client/lib/sum.js': '',
    })
    expect(project).toMatchObject({ page: 'client/page.html', entries: ['client/boot.jsx'] })
    expect(Object.fromEntries(project.layout.defines)).toEqual({ BUILD: '"7"', WHEN: undefined, 'process.env.A': '1' })
    expect(['ui', 'lib/sum', 'ui/more'].map((name) => fileOf(project, name))).toEqual([
      'client/kit/all.js',
      'client/lib/sum.js',
      undefined,
    ])
  })

  test('a configuration is never run, and one that loops or is broken does no harm', () => {
    const read = (config) => projectFromFiles({ 'webpack.config.js': config, 'src/index.js': '' })
    const project = read(
      `globalThis.configRan = true\nconst f = () => f() + f()\nwhile (true) f()\nmodule.exports = { entry: f() }`,
    )
    expect(project.entries).toEqual(['src/index.js'])
    expect(globalThis.configRan).toBeUndefined()
    expect(read('module.exports = {').layout.remarks).toMatchObject([{ place: { file: 'webpack.config.js' } }])
  })
})

test.each([
  [{ target: 'ESNext' }, 'vite', true],
  [{ target: 'ES2020' }, 'vite', false],
  [{ target: 'ES2023', useDefineForClassFields: false }, 'vite', false],
  [{ target: 'ESNext' }, 'react-scripts', false],
])('with %j and %s, whether a field without a value exists is %s', (compilerOptions, tool, exists) => {
  const project = projectFromFiles({
    'package.json': manifest(tool),
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  })
  expect(project.layout.typescript.keepsFields).toBe(exists)
})

describe('aliases', () => {
  test("package.json's imports go by the longest start, and a tsconfig with sources takes nothing from a reference", () => {
    const project = projectFromFiles({
      'package.json': JSON.stringify({ imports: { '#lib/*': './lib/*.js', '#lib/net/*': './net/*.js' } }),
      'tsconfig.json': '{ "files": ["src/index.js"], "references": [{ "path": "./tools" }] }',
      'tools/tsconfig.json': '{ "compilerOptions": { "baseUrl": "." } }',
      'tools/release.js': '',
      'lib/net/get.js': '',
      'net/get.js': '',
    })
    expect(['#lib/net/get', 'release'].map((name) => fileOf(project, name))).toEqual(['net/get.js', undefined])
  })

  test('tsconfig: comments, references, extends, baseUrl, and the longest prefix', () => {
    const project = projectFromFiles({
      'tsconfig.json': '{ "references": [{ "path": "./tsconfig.app.json" }], /* nothing else */ }',
      'tsconfig.app.json': '{ "extends": "./config/base" }',
      'config/base.json': JSON.stringify({
        compilerOptions: { baseUrl: '../src', paths: { '@/*': ['none/*', '*'], '@/ui/*': ['kit/*'] } },
      }),
      'src/kit/Button.tsx': '',
      'src/ui/Button.tsx': '',
      'src/api/index.ts': '',
    })
    expect(['@/ui/Button', '@/api', 'api', './kit/Button.js'].map((name) => fileOf(project, name))).toEqual([
      'src/kit/Button.tsx',
      'src/api/index.ts',
      'src/api/index.ts',
      'src/kit/Button.tsx',
    ])
    expect(project.resolve('src/index.js', '@scope/name/part')).toEqual({
      kind: 'package',
      name: '@scope/name',
      specifier: '@scope/name/part',
    })
    expect(project.resolve('src/index.js', '@/nothing')).toEqual({ kind: 'missing' })
  })

  test('NODE_PATH, and an import in the wrong case', () => {
    const project = projectFromFiles({
      'package.json': manifest('react-scripts'),
      '.env': 'NODE_PATH=src/',
      'src/ui/Card.js': '',
    })
    expect(['ui/Card', './UI/card'].map((name) => fileOf(project, name))).toEqual(['src/ui/Card.js', 'src/ui/Card.js'])
  })

  test.each([
    [
      'vite.config.js',
      `import { fileURLToPath, URL } from 'node:url'\nexport default { resolve: { alias: { '~': fileURLToPath(new URL('./src', import.meta.url)) } } }`,
    ],
    ['vite.config.js', `export default { resolve: { alias: [{ find: /^~\\//, replacement: '/src/' }] } }`],
    [
      'vite.config.js',
      `import path from 'path'\nexport default { resolve: { alias: { '~/': \`\${path.resolve(__dirname, 'src')}/\` } } }`,
    ],
    ['.babelrc', JSON.stringify({ plugins: [['module-resolver', { alias: { '~': './src' } }]] })],
    ['package.json', JSON.stringify({ imports: { '~/*': { node: './none.js', default: './src/*.js' } } })],
  ])('%s, form %#', (file, text) => {
    expect(fileOf(projectFromFiles({ [file]: text, 'src/lib/sum.js': '' }), '~/lib/sum')).toBe('src/lib/sum.js')
  })
})
