import path from 'node:path'
import { expect, test } from 'vitest'
import { InputError, migrate } from '../../../index.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { placesOf } from '../../support/in-memory.js'
import { treeOf } from '../../support/trees.js'

const codemod = (text, name = 'mod.js') => path.join(writeFiles(temporaryFolder(), { [name]: text }), name)

async function applied(file, files, options) {
  const folder = writeFiles(temporaryFolder(), files)
  const result = await migrate(folder, { transforms: [file], inPlace: true, force: true, ...options })
  return { ...result, tree: treeOf(folder) }
}

test('a published codemod runs, with its options, and shows in the diff', async () => {
  const files = {
    'src/a.js': 'use(function (a) { return a }.bind(this), function () { go() }.bind(this))\r\n',
    'src/b.ts': 'export const b: number = 1\n',
  }
  const file = 'node_modules/js-codemod/transforms/arrow-function.js'
  expect((await applied(file, files)).tree).toEqual({ ...files, 'src/a.js': 'use(a => a, () => { go() })\r\n\r\n' })
  const dry = await applied(file, files, { dryRun: true, codemodOptions: { 'inline-single-expressions': true } })
  expect([dry.tree, dry.transforms]).toEqual([files, [file]])
  expect(Buffer.from(dry.diff()).toString()).toContain('+use(a => a, () => go())')
})

test.each(['babel', 'tsx'])('with the parser %s, what recast damages is kept', async (parser) => {
  const rebuilds = `export const parser = '${parser}'
export default (file: any, { j }: any) => {
  const root = j(file.source)
  root.find(j.ImportDeclaration).remove()
  root.find(j.JSXElement).forEach(({ node }: any) => node.children.push(j.jsxText('!')))
  root.get().node.program.body.push(j.expressionStatement(j.identifier('added')))
  return root.toSource()
}`
  const { tree } = await applied(codemod(rebuilds, 'mod.ts'), {
    'a.jsx': "// Copyright Acme\r\n\r\nimport a from 'a';\r\nuse(<p>{name} world &lt;3 {a} {b}</p>);\r\n",
    'b.js': "#!/usr/bin/env node\n'use strict';\nuse();\n",
  })
  expect(tree['a.jsx']).toBe('// Copyright Acme\r\n\r\nuse(<p>{name} world &lt;3 {a} {b}!</p>);\r\nadded;\r\n')
  expect(tree['b.js']).toMatch(/^#!\/usr\/bin\/env node\n'use strict';\n+use\(\);\nadded;\n$/)
})

test('a codemod that throws, or writes what does not parse, changes no file at all', async () => {
  const files = { 'a.js': 'a()\n', 'b.js': 'b()\n', 'c.js': 'c()\n' }
  const file = codemod(`module.exports = ({ source }, api) => {
    api.report('seen')
    if (source[0] === 'a') throw new Error('no')
    return source[0] === 'b' ? 'b(' : 'fine()'
  }`)
  const result = await applied(file, files)
  expect(placesOf(result).slice(0, 3)).toEqual(['a.js codemod-failed', 'b.js codemod-failed', 'a.js codemod-report'])
  expect([result.ok, result.tree]).toEqual([false, files])
})

test('a codemod that is missing or is none is bad usage', async () => {
  for (const file of ['./absent.js', codemod('export const a = 1'), codemod('export (')])
    await expect(applied(file, { 'a.js': '' })).rejects.toThrow(InputError)
})

test('a codemod may have Flow without saying so, and each of its files knows its own folder', async () => {
  const folder = writeFiles(temporaryFolder(), {
    'mod.js':
      "import { word } from './lib/word'\nexport default (file: { source: string }) => file.source.replace('old', word)",
    'lib/word.js': "exports.word = require('path').basename(__dirname)",
  })
  expect((await applied(path.join(folder, 'mod.js'), { 'src/a.js': "use('old')\n" })).tree['src/a.js']).toBe(
    "use('lib')\n",
  )
})

test('the option `parser` serves a codemod that exports none, and one that changes nothing says so', async () => {
  const file = codemod(
    "module.exports = (file, { j }) => j(file.source).find(j.StringLiteral).replaceWith('1').toSource()",
  )
  const files = { 'src/a.ts': "use('old')\n" }
  expect((await applied(file, files)).diagnostics).toMatchObject([{ message: expect.stringContaining('--parser') }])
  expect((await applied(file, files, { codemodOptions: { parser: 'tsx' } })).tree['src/a.ts']).toBe('use(1)\n')
})
